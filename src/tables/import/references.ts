// A cell can refer to a stored instance by its label or its id, or in JSON describe a new one.
import type { Schema } from '../../language/schema.ts';
import type { WireMap, WireValue } from '../../protocol/wire-value.ts';
import { columnsOf, ID_KEY, type Column } from '../model/column.ts';
import { fit, isPlainData, Misfit, type Fitted } from '../model/fit.ts';

/** The stored instances of each type that a table may refer to. */
export type Instances = Map<string, { id: number; label: string }[]>;

interface Index {
  labels: Map<number, string>;
  /** Null for a label that several have. */
  ids: Map<string, number | null>;
  columns: Column[];
}

function fitNew(type: string, columns: Column[], object: WireMap): Fitted {
  const fields: WireMap = new Map();
  for (const [key, value] of object) {
    if (key === ID_KEY) continue;
    const column = columns.find(({ name }) => name === key);
    if (!column) return new Misfit(`has the key "${key}", which ${type} does not have`);
    if (!isPlainData(column))
      return new Misfit(
        `has a "${key}", and a nested ${type} can be given only text, numbers and bools`,
      );
    const fitted = fit(column, value, { mark: '.' });
    if (fitted instanceof Misfit) return new Misfit(`has a "${key}" that ${fitted.reason}`);
    fields.set(key, fitted);
  }
  return fields;
}

function findStored(type: string, { labels, ids }: Index, text: string): Fitted {
  // An export writes `Ada #12`. In another collection that id is another thing, so the label counts too.
  const [, label = text, digits] = /^(?:(.*) )?#(\d+)$/s.exec(text) ?? [];
  const id = Number(digits ?? (ids.has(text) ? NaN : text));
  if (labels.has(id) && (label === text || labels.get(id) === label)) return id;
  const found = ids.get(ids.has(text) ? text : label);
  if (found === null) return new Misfit(`names more than one ${type}, so give the id, such as #12`);
  return found ?? new Misfit(`is not the name or the id of a stored ${type}`);
}

/** What `Conventions.refer` needs. */
export function referrer(
  instances: Instances,
  schema: Schema,
): (column: Column, value: WireValue) => Fitted {
  const indexes = new Map<string, Index>();
  for (const [type, stored] of instances) {
    const index: Index = { labels: new Map(), ids: new Map(), columns: columnsOf(type, schema) };
    for (const { id, label } of stored) {
      index.labels.set(id, label);
      index.ids.set(label, index.ids.has(label) ? null : id);
    }
    indexes.set(type, index);
  }
  return ({ base }, value) => {
    const index = indexes.get(base)!;
    if (typeof value === 'string') return findStored(base, index, value.trim());
    const id = value instanceof Map && value.size === 1 ? value.get(ID_KEY) : value;
    if (typeof id === 'number') return findStored(base, index, `#${id}`);
    return value instanceof Map
      ? fitNew(base, index.columns, value)
      : new Misfit(`must be the name or the id of a stored ${base}`);
  };
}
