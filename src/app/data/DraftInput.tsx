import type { ReactElement } from 'react';
import { blankDraft, FREE_KINDS, type Draft } from '../../tables/grid/draft.ts';
import type { Collection } from '../../tables/grid/queries.ts';
import { ThingPicker } from './ThingPicker.tsx';

interface DraftInputProps {
  collection: Collection;
  draft: Draft;
  /** What no value is called: `nil`, or `default`. Without it, a select does not offer that. */
  blank?: string;
  /** The label of the thing that it refers to now. */
  thingText?: string;
  autoFocus?: boolean;
  /** The id of the element that says what is wrong. */
  problemId?: string;
  onChange(draft: Draft): void;
  /** A thing was picked, which needs no further confirming. */
  onPick?(draft: Draft): void;
}

/** The input that fits a definition. Its accessible name is the field's. */
export function DraftInput({
  collection,
  draft,
  blank,
  thingText,
  autoFocus,
  problemId,
  onChange,
  onPick = onChange,
}: DraftInputProps): ReactElement {
  const { column, text } = draft;
  const shared = {
    'aria-label': column.name,
    'aria-invalid': !!problemId,
    'aria-describedby': problemId,
    autoFocus,
  };
  const change = (typed: string | null): void => onChange({ ...draft, text: typed });
  if (column.kind === 'bool' || column.kind === 'member') {
    const names =
      column.kind === 'bool' ? ['true', 'false'] : column.members.map(({ name }) => name);
    return (
      <select
        {...shared}
        value={text ?? ''}
        onChange={({ target }) => change(target.value || null)}
      >
        {blank && <option value="">{blank}</option>}
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    );
  }
  if (column.kind === 'reference') {
    return (
      <ThingPicker
        {...shared}
        collection={collection}
        type={column.base}
        initialText={text === null ? '' : thingText}
        placeholder={blank}
        onChoice={(id) => change(id === null ? null : String(id ?? '?'))}
        onPick={(id) => onPick({ ...draft, text: String(id) })}
      />
    );
  }
  if (column.kind === 'date') {
    return (
      <input
        {...shared}
        type="datetime-local"
        step={1}
        max="9999-12-31T23:59:59"
        defaultValue={text ?? ''}
        // A date that is half filled in has no value either, and must not pass for nil.
        onChange={({ target }) => change(target.validity.badInput ? '?' : target.value || null)}
        onKeyUp={({ currentTarget }) =>
          currentTarget.validity.badInput && text !== '?' && change('?')
        }
      />
    );
  }
  return (
    // Not an input, which would drop the line breaks of a text.
    <textarea
      {...shared}
      rows={Math.min(8, (text ?? '').split('\n').length)}
      value={text ?? ''}
      placeholder={text === null ? blank : undefined}
      spellCheck={false}
      autoCapitalize="off"
      enterKeyHint="done"
      onFocus={({ target }) => autoFocus && target.select()}
      onChange={({ target }) => change(target.value)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
        event.preventDefault();
        event.currentTarget.form?.requestSubmit();
      }}
    />
  );
}

/** For a column that takes anything: what the typed text is to be stored as. */
export function KindSelect({
  collection,
  draft,
  onChange,
}: Pick<DraftInputProps, 'collection' | 'draft' | 'onChange'>): ReactElement {
  const { name, base, kind } = draft.column;
  const change = (definition: string): void => {
    const blank = blankDraft({ ...draft.column, kind: 'any' }, collection.schema, definition);
    const keepsText = [kind, blank.column.kind].every((one) =>
      ['text', 'number', 'list'].includes(one),
    );
    onChange({ ...blank, text: keepsText ? draft.text : null });
  };
  return (
    <select
      aria-label={`Kind of ${name}`}
      value={base}
      onChange={({ target }) => change(target.value)}
    >
      {!FREE_KINDS.has(base) && <option>{base}</option>}
      {Array.from(FREE_KINDS, ([definition, label]) => (
        <option key={definition} value={definition}>
          {label}
        </option>
      ))}
    </select>
  );
}
