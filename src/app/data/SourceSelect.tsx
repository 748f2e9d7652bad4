import type { ReactElement } from 'react';
import { sourceCode, type Source } from '../../tables/grid/view.ts';
import { storableTypes } from '../../tables/model/column.ts';
import type { Overview } from './dialogs.ts';
import { showSource } from './open.ts';

export function sourceName(source: Source): string {
  if (source.kind === 'type') return source.name;
  return source.kind === 'thing' ? `thing(${source.id})` : sourceCode(source);
}

function sourcesIn({ schema, survey }: Overview): { types: Source[]; held: Source[] } {
  return {
    types: storableTypes(schema).map(({ name }) => ({ kind: 'type', name })),
    held: survey.holders.map(({ place }) => ({ kind: 'held', place })),
  };
}

/** What is most likely worth a look: the largest list or set, as its type if it has one. */
export function firstSource(overview: Overview): Source | undefined {
  const { types, held } = sourcesIn(overview);
  const [largest] = overview.survey.holders.toSorted((a, b) => b.size - a.size);
  if (!largest?.size) return types[0] ?? held[0];
  return (
    types.find((type) => sourceName(type) === largest.firstType) ?? {
      kind: 'held',
      place: largest.place,
    }
  );
}

export function SourceSelect({
  overview,
  source,
}: {
  overview: Overview;
  source: Source | undefined;
}): ReactElement {
  const { types, held } = sourcesIn(overview);
  const listed = (name: string): Source | undefined =>
    [...types, ...held].find((one) => sourceName(one) === name);
  const name = source ? sourceName(source) : '';
  const group = (label: string, sources: Source[]): ReactElement | false =>
    sources.length > 0 && (
      <optgroup label={label}>
        {sources.map((one) => (
          <option key={sourceName(one)} value={sourceName(one)}>
            {sourceName(one)}
          </option>
        ))}
      </optgroup>
    );
  return (
    <select
      aria-label="Show"
      className="data-show"
      value={name}
      disabled={!source}
      onChange={({ target }) => showSource(listed(target.value) ?? source!)}
    >
      {!listed(name) && <option value={name}>{name || 'Nothing yet'}</option>}
      {group('Types', types)}
      {group('Lists and sets', held)}
    </select>
  );
}
