// Which rows a grid shows, and in what order: as data, and as the ThingsQL that lists them.
import { accessor, quote } from '../../language/quote.ts';
import type { Schema } from '../../language/schema.ts';
import { ID_KEY, type Column } from '../model/column.ts';
import { Misfit } from '../model/fit.ts';
import { placeCode, type Place } from '../model/place.ts';
import { filterCode, textCode } from './filter.ts';

export type Source =
  | { kind: 'type'; name: string }
  /** The things in a list or a set. */
  | { kind: 'held'; place: Place }
  | { kind: 'thing'; id: number };

export interface View {
  source: Source;
  sort?: { key: string; descending: boolean };
  /** What is typed above each column. */
  filters: [key: string, typed: string][];
}

/** What a source turned out to hold. */
export interface Contents {
  /** The type that all its things have, if they have one. Otherwise the columns are their keys. */
  type: string | null;
  /** A list has an order of its own; a set has none. */
  container: 'list' | 'set';
  /** A list holds more than things. */
  isMixed: boolean;
  columns: Column[];
}

export function sourceCode(source: Source): string {
  if (source.kind === 'type') return `type_all(${quote(source.name)})`;
  return source.kind === 'held' ? placeCode(source.place) : `[thing(${source.id})]`;
}

export function readCode(key: string, { type }: Contents): string {
  if (key === ID_KEY) return 'row.id()';
  return type ? `row${accessor(key)}` : `row.get(${quote(key)})`;
}

function sortKeyCode(column: Column, value: string, schema: Schema): string {
  if (column.kind === 'list' || column.kind === 'set') return `${value}.len()`;
  if (column.kind === 'date') return `int(${value})`;
  const text = textCode(column, value, schema);
  if (text) return `${text}.lower()`;
  return column.kind === 'reference' ? `${value}.id()` : value;
}

export interface ViewCode {
  /** Statements that leave the rows in the variable `rows`. */
  code: string;
  /** Filters that are not understood, and so left out, with what to type instead. */
  problems: Map<string, string>;
}

/** `columns` has one for each key that the view sorts or filters on; it leaves out any other. */
export function viewCode(
  view: View,
  contents: Contents,
  columns: Column[],
  schema: Schema,
): ViewCode {
  const columnFor = (key: string): Column | undefined => columns.find(({ name }) => name === key);
  const problems = new Map<string, string>();
  const lines: string[] = [];
  const constant = (code: string): string =>
    `date_${lines.push(`date_${lines.length + 1} = ${code};`)}`;
  const conditions = contents.isMixed ? ['is_thing(row)'] : [];
  for (const [key, typed] of view.filters) {
    const column = columnFor(key);
    if (!column || !typed.trim()) continue;
    const wanted = key === ID_KEY ? typed.replace('#', '') : typed;
    const condition = filterCode(column, readCode(key, contents), wanted.trim(), {
      schema,
      constant,
    });
    if (condition instanceof Misfit) problems.set(key, condition.reason);
    else conditions.push(condition);
  }
  let rows = sourceCode(view.source);
  if (conditions.length) rows += `.filter(|row| ${conditions.join(' && ')})`;
  const sorted = view.sort && columnFor(view.sort.key);
  // A set has no order of its own.
  if (contents.container === 'set') rows = `list(${rows})${sorted ? '' : '.sort(|row| row.id())'}`;
  lines.push(`rows = ${rows};`);
  if (sorted) {
    const value = readCode(sorted.name, contents);
    const sort = `sort(|row| ${sortKeyCode(sorted, value, schema)}${view.sort!.descending ? ', true' : ''})`;
    if (sorted.nillable) {
      // Nil cannot be compared with anything, so it goes last.
      lines.push(`blanks = rows.filter(|row| is_nil(${value}));`);
      lines.push(`rows = rows.filter(|row| !is_nil(${value})).${sort};`, 'rows.extend(blanks);');
    } else lines.push(`rows = rows.${sort};`);
  }
  return { code: lines.join('\n'), problems };
}
