// What a grid asks. These are ordinary queries that change nothing, so they work on a real node.
// One query sorts and filters, and gives only ids. Pages are then read by id, so scrolling never
// pays for the sort again.
import { isBuiltinName } from '../../language/definition.ts';
import { quote } from '../../language/quote.ts';
import { named, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { columnOf, columnsOf, ID_KEY, type Column } from '../model/column.ts';
import { LABEL, labelsArgument } from '../model/labels.ts';
import { DESCRIBE, readCell, textOf, type Cell } from './cell.ts';
import { containsCode } from './filter.ts';
import { readCode, sourceCode, viewCode, type Contents, type Source, type View } from './view.ts';

/** Browsers limit the height of an element; Firefox to about 17 million pixels. */
export const MAX_ROWS = 500_000;
export const MAX_COLUMNS = 100;
/** The columns of plain things are the keys of this many at each end. */
const SAMPLED_ROWS = 500;
const MAX_MATCHES = 50;

/** A collection, and how to ask it. */
export interface Collection {
  client: Client;
  scope: string;
  schema: Schema;
}

export interface Listing extends Contents {
  /** How many rows pass the filters. There are `ids` for the first `MAX_ROWS`. */
  count: number;
  ids: number[];
  code: string;
  problems: Map<string, string>;
}

async function readContents(
  { client, scope, schema }: Collection,
  source: Source,
): Promise<Contents> {
  if (source.kind === 'type') {
    return {
      type: source.name,
      container: 'set',
      isMixed: false,
      columns: columnsOf(source.name, schema),
    };
  }
  const code = `
    held = ${sourceCode(source)};
    rows = list(held.filter(|row| is_thing(row)));
    ends = [rows[:${SAMPLED_ROWS}], rows[-${SAMPLED_ROWS}:]].flat();
    keys = ends.map(|row| row.keys()[:${MAX_COLUMNS + 1}]).flat().unique();
    [is_set(held), rows.len() < held.len(), held.restriction(), rows.map(|row| type(row)).unique(), keys];`;
  type Answer = [boolean, boolean, string | null, string[], string[]];
  const [isSet, isMixed, restriction, types, keys] = (await client.query(scope, code)) as Answer;
  const only = types.length > 1 ? undefined : (types[0] ?? restriction?.replace('?', ''));
  const type = (only && named(schema.types, only)?.name) || null;
  const columns = type ? columnsOf(type, schema) : keys.map((key) => columnOf(key, 'any', schema));
  return { type, container: isSet ? 'set' : 'list', isMixed, columns };
}

/** A column that takes anything is sorted and filtered as what it does hold, if that is one kind. */
async function narrowed(
  { client, scope, schema }: Collection,
  source: Source,
  contents: Contents,
  column: Column,
): Promise<Column> {
  if (column.kind !== 'any') return column;
  const things = sourceCode(source) + (contents.isMixed ? '.filter(|row| is_thing(row))' : '');
  const code = `${things}.map(|row| type(${readCode(column.name, contents)})).unique();`;
  const all = (await client.query(scope, code)) as string[];
  const types = all
    .filter((type) => type !== 'nil')
    .sort()
    .join();
  const base =
    new Map([
      ['float,int', 'number'],
      ['list', '[]'],
      ['set', '{}'],
    ]).get(types) ?? types;
  if (!isBuiltinName(base) && !named(schema.types, base) && !named(schema.enums, base))
    return column;
  return columnOf(column.name, all.includes('nil') ? `${base}?` : base, schema);
}

export async function listRows(
  collection: Collection,
  view: View,
  limit = MAX_ROWS,
): Promise<Listing> {
  const { client, scope, schema } = collection;
  const contents = await readContents(collection, view.source);
  const keys = [view.sort?.key, ...view.filters.map(([key]) => key)];
  const used = [columnOf(ID_KEY, 'int', schema), ...contents.columns].filter(({ name }) =>
    keys.includes(name),
  );
  const columns = await Promise.all(
    used.map((column) => narrowed(collection, view.source, contents, column)),
  );
  const { code, problems } = viewCode(view, contents, columns, schema);
  const [count, ids] = (await client.query(
    scope,
    `${code}\n[rows.len(), rows[:${limit}].map_id()];`,
  )) as [number, number[]];
  return { ...contents, count, ids, code, problems };
}

/** How much of each value to read: bytes of a text, items of a list, and levels of nesting. */
export const EXTENTS = {
  glimpse: { room: 200, width: 8, levels: 1 },
  whole: { room: 2 ** 30, width: 2 ** 30, levels: 16 },
};

/** The cells of each row. A row that no longer exists has none. */
export async function readRows(
  { client, scope, schema }: Collection,
  ids: number[],
  keys: string[],
  extent = EXTENTS.glimpse,
): Promise<Cell[][]> {
  const code = `${DESCRIBE}
    ids.map(|id| {
        row = try(thing(id));
        is_thing(row) ? columns.map(|name| row.has(name) ? describe.call(row[name], levels) : ['absent']) : [];
    });`;
  const vars = { ids, columns: keys, labels: labelsArgument(schema), ...extent };
  return ((await client.query(scope, code, vars)) as WireValue[][]).map((row) => row.map(readCell));
}

export interface Match {
  id: number;
  type: string;
  label: string;
}

/** The first instances of these types whose label holds the text, or the thing with the id `#12`. */
export async function findThings(
  { client, scope, schema }: Collection,
  types: string[],
  text: string,
  limit = MAX_MATCHES,
): Promise<Match[]> {
  const id = /#(\d{1,15})$/.exec(text)?.[1];
  const test = text ? `.filter(|row| ${containsCode('label.call(row)', text)})` : '';
  const found = id
    ? `[try(thing(${Number(id)}))].filter(|row| is_thing(row))`
    : `[${types.map((type) => `list(type_all(${quote(type)})${test})`).join(', ')}].flat().sort(|row| row.id())`;
  const code = `${LABEL}\n${found}[:${limit}].map(|row| [row.id(), type(row), label.call(row)]);`;
  const matches = (await client.query(scope, code, { labels: labelsArgument(schema) })) as [
    number,
    string,
    WireValue,
  ][];
  return matches.map(([id, type, label]) => ({ id, type, label: textOf(label) }));
}
