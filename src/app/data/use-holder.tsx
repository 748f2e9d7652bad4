// "Keep in": where new things go. A thing exists only while something holds it.
import { useState, type ReactElement } from 'react';
import { isName } from '../../language/names.ts';
import { columnsOf, storableTypes, type Column } from '../../tables/model/column.ts';
import { holdersFor, newList, type Holder } from '../../tables/model/holders.ts';
import { placeCode } from '../../tables/model/place.ts';
import { unusedName } from '../../tables/model/wording.ts';
import { nameProblem } from '../ui/name-problem.ts';
import type { Overview } from './dialogs.ts';
import { NameField } from './NameField.tsx';
import { ThingPicker } from './ThingPicker.tsx';

type Option = { label: string } & (
  { holder: Holder } | { owner: string; column: Column } | { isNew: true }
);

/** The obvious place comes first. */
function optionsFor(
  type: string,
  { schema, survey }: Overview,
  shown: Holder | undefined,
): Option[] {
  const found = holdersFor(type, survey);
  const option = (holder: Holder): Option => ({ label: placeCode(holder.place), holder });
  const fields = storableTypes(schema).flatMap(({ name: owner }) =>
    columnsOf(owner, schema)
      .filter(
        ({ kind, items, nillable }) =>
          (kind === 'list' || kind === 'set') && items?.base === type && !nillable,
      )
      .filter(() => owner !== schema.rootType)
      .map((column) => ({ label: `${column.name} of one ${owner}`, owner, column })),
  );
  const options = [
    ...[...(shown ? [shown] : []), ...found.holders.slice(0, found.obvious)].map(option),
    ...(schema.rootType ? [] : [{ label: 'A new list', isNew: true as const }]),
    ...fields,
    ...found.holders.slice(found.obvious).map(option),
  ];
  return options.filter(
    ({ label }, at) => options.findIndex((other) => other.label === label) === at,
  );
}

export interface HolderChoice {
  /** Undefined until the choice is complete. It is a new object in each render. */
  holder: Holder | undefined;
  fields: ReactElement;
}

/** `type` is `thing` for plain things, and `listName` the name to propose for a new list. */
export function useHolder(
  overview: Overview,
  type: string,
  listName: string,
  shown?: Holder,
): HolderChoice {
  const { schema, survey } = overview;
  const [label, setLabel] = useState<string>();
  const [key, setKey] = useState(() =>
    unusedName(listName, (name) => survey.rootKeys.includes(name)),
  );
  const [owner, setOwner] = useState<{ label: string; id: number }>();
  const options = optionsFor(type, overview, shown);
  const option = options.find((one) => one.label === label) ?? options.at(0);
  if (!option) {
    const problem = `The root is a ${schema.rootType}, and no list or set can hold this. Give it a field such as ${listName}: '[${type}]' first.`;
    return { holder: undefined, fields: <p className="error-text">{problem}</p> };
  }

  let holder: Holder | undefined;
  if ('holder' in option) holder = option.holder;
  else if ('isNew' in option) holder = isName(key) ? newList(key) : undefined;
  else if (owner?.label === option.label) {
    const { name, kind, partner } = option.column;
    holder = {
      kind: kind as 'list' | 'set',
      place: { thing: owner.id, steps: [name] },
      fills: partner?.field,
    };
  }
  const fields = (
    <>
      <label className="field">
        Keep in
        <select value={option.label} onChange={({ target }) => setLabel(target.value)}>
          {options.map((one) => (
            <option key={one.label} value={one.label}>
              {one.label}
            </option>
          ))}
        </select>
      </label>
      {'isNew' in option && (
        <NameField
          label="Property"
          value={key}
          problem={nameProblem(key)}
          warning={
            survey.rootKeys.includes(key) ? `This replaces what .${key} holds now.` : undefined
          }
          onChange={setKey}
        />
      )}
      {'owner' in option && (
        <div className="field">
          Which {option.owner}
          <ThingPicker
            key={option.label}
            aria-label={`Which ${option.owner}`}
            collection={overview}
            type={option.owner}
            onChoice={(id) => setOwner(id ? { label: option.label, id } : undefined)}
          />
        </div>
      )}
    </>
  );
  return { holder, fields };
}
