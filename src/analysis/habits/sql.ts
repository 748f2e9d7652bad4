// SQL's statements, as ThingsQL over a list in the collection.
import { quote, unquote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import { membersCode, translateDefinition } from '../advice/definition-advice.ts';
import { singular } from '../advice/locus.ts';
import { plain } from '../advice/spelling.ts';
import { definedNames, type Environment } from '../inference/environment.ts';
import { itemSketch, propertiesOf, propertySketch } from '../inference/members.ts';
import { type Habit, pattern, splitOutside } from './habit.ts';

interface Table {
  /** Code that gives the rows. */
  rows: string;
  item: string;
  isSet: boolean;
  type: string | undefined;
  fields: string[];
}

const TOKEN = /'(?:[^']|'')*'|"[^"]*"|\d+(?:\.\d+)?|(?:\w+\.)?(\w+)(\s*\()?|<>|[<>!=]?=|\|\|/g;
const WORDS = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    null: 'nil',
    true: 'true',
    false: 'false',
    '<>': '!=',
    '=': '==',
    '||': '+',
  }),
);

function typeNameFor(table: string): string {
  const one = singular(table) === 'item' && !/^items$/i.test(table) ? table : singular(table);
  return one[0].toUpperCase() + one.slice(1);
}

function findTable(name: string, environment: Environment): Table {
  const { root, schema } = environment;
  const key = [...propertiesOf(root, environment).keys()].find((one) => plain(one) === plain(name));
  const type = key
    ? undefined
    : (named(schema.types, name) ?? named(schema.types, typeNameFor(name)));
  const stored = propertySketch(root, key ?? name, environment);
  const row = type ? { kind: 'typed' as const, name: type.name } : itemSketch(stored);
  return {
    rows: type ? `type_all('${type.name}')` : `.${key ?? name}`,
    item: singular(name.toLowerCase()),
    isSet: !!type || stored.kind === 'set',
    type: row.name,
    fields: [...propertiesOf(row, environment).keys()],
  };
}

function likeCode(value: string, like: string): string {
  const [, before, text, after] = /^(%?)(.*?)(%?)$/s.exec(unquote(like))!;
  if (!before && !after) return `${value} == ${quote(text)}`;
  return `${value}.${before && after ? 'contains' : before ? 'ends_with' : 'starts_with'}(${quote(text)})`;
}

function expression(sql: string, { item, fields }: Table): string {
  const code = sql.replace(TOKEN, (token, word: string | undefined, call: string | undefined) => {
    const lower = (word ?? token).toLowerCase();
    if (WORDS.has(lower)) return WORDS.get(lower) + (call ?? '');
    if (!word || call || /^(is|in|like|between)$/.test(lower))
      return word ? token.toLowerCase() : token;
    const field = fields.find((one) => plain(one) === plain(word));
    return `${item}.${field ?? (lower === 'id' ? 'id()' : word)}`;
  });
  return code
    .replace(/\bis\s+(!?)\s*nil/g, (_, not: string) => `${not || '='}= nil`)
    .replace(/([\w.()]+)\s+(!?)\s*in\s*\(([^)]*)\)/g, '$2[$3].has($1)')
    .replace(/([\w.()]+)\s+between\s+(\S+)\s+&&\s+(\S+)/g, '$1 >= $2 && $1 <= $3')
    .replace(
      /([\w.]+)\s+(!?)\s*like\s+('[^']*')/g,
      (_, value: string, not: string, like: string) => not + likeCode(value, like),
    );
}

function filtered(table: Table, where: string | undefined): string {
  return table.rows + (where ? `.filter(|${table.item}| ${expression(where, table)})` : '');
}

function select(sql: string, environment: Environment): string | null {
  const [, distinct, columns, name, where, order, direction, limit, offset] =
    /^select\s+(distinct\s+)?(.+?)\s+from\s+\.?(\w+)(?:\s+(?:as\s+)?(?!where|order|limit)\w+)?(?:\s+where\s+(.+?))?(?:\s+order\s+by\s+([\w.]+)(?:\s+(asc|desc))?)?(?:\s+limit\s+(\d+)(?:\s+offset\s+(\d+))?)?$/is.exec(
      sql,
    ) ?? [];
  if (!name)
    return /\bfrom\b/i.test(sql) || !/^select\s+[\d'(]/i.test(sql)
      ? null
      : sql.slice('select'.length).trim();
  if (/\b(group\s+by|join|having)\b/i.test(sql)) return null;
  const table = findTable(name, environment);
  const each = (code: string): string => `|${table.item}| ${expression(code, table)}`;
  let rows = filtered(table, where);
  const [, total, column] =
    /^(count|sum|avg|min|max)\s*\((.*)\)(?:\s+as\s+\w+)?$/i.exec(columns) ?? [];
  if (total?.toLowerCase() === 'count') return `${rows}.len()`;
  if (total?.toLowerCase() === 'avg')
    return `float(${rows}.map(${each(column)}).sum()) / ${rows}.len()`;
  if (total) return `${rows}.map(${each(column)}).${total.toLowerCase()}()`;
  if (table.isSet && (order || limit)) rows = `list(${rows})`;
  if (order) rows += `.sort(${each(order)}${/desc/i.test(direction ?? '') ? ', true' : ''})`;
  if (limit) rows += offset ? `[${offset}:${Number(offset) + Number(limit)}]` : `[:${limit}]`;
  if (columns === '*') return rows;
  const shown = splitOutside(columns).map(
    (one) => /^(.*?(\w+)\W*?)(?:\s+as\s+(\w+))?$/i.exec(one) ?? [one, one, 'value'],
  );
  const row = `|${table.item}| {${shown.map(([, code, last, alias]) => `${alias ?? last}: ${expression(code, table)}`).join(', ')}}`;
  return `${rows}.map(${shown.length > 1 ? row : each(shown[0][1])})${distinct ? '.unique()' : ''}`;
}

function insert(sql: string, environment: Environment): string | null {
  const [, name, columns, values] =
    /^insert\s+into\s+\.?(\w+)\s*(?:\((.*?)\))?\s*values\s*(.*)$/is.exec(sql) ?? [];
  if (!name) return null;
  const table = findTable(name, environment);
  const fields = columns ? splitOutside(columns) : table.fields;
  const rows = splitOutside(values).map((row) => splitOutside(row.slice(1, -1)));
  if (rows.some((row) => row.length > fields.length) || table.rows[0] !== '.') return null;
  const things = rows.map(
    (row) =>
      `${table.type ?? ''}{${row.map((value, at) => `${fields[at]}: ${expression(value, table)}`).join(', ')}}`,
  );
  return `${table.rows}.${table.isSet ? 'add' : 'push'}(${things.join(', ')})`;
}

function update(sql: string, environment: Environment): string | null {
  const [, name, changes, where] =
    /^update\s+\.?(\w+)\s+set\s+(.+?)(?:\s+where\s+(.+))?$/is.exec(sql) ?? [];
  if (!name) return null;
  const table = findTable(name, environment);
  const steps = splitOutside(changes).map((change) => expression(change, table).replace('==', '='));
  return `${filtered(table, where)}.each(|${table.item}| ${steps.length > 1 ? `{${steps.join('; ')};}` : steps[0]})`;
}

function remove(sql: string, environment: Environment): string | null {
  const [, name, where] =
    /^(?:delete\s+from|truncate(?:\s+table)?)\s+\.?(\w+)(?:\s+where\s+(.+))?$/is.exec(sql) ?? [];
  const table = name ? findTable(name, environment) : null;
  if (table?.rows[0] !== '.') return null;
  return where
    ? `${table.rows}.remove(|${table.item}| ${expression(where, table)})`
    : `${table.rows}.clear()`;
}

function column(text: string, environment: Environment): [name: string, definition: string] | null {
  const [, name, type] =
    /^(?!primary|foreign|unique|constraint)(\w+)\s+(\w+(?:\s*\([\d, ]+\))?)/i.exec(text) ?? [];
  if (!name) return null;
  const isId = /^id$/i.test(name) && /primary\s+key/i.test(text);
  return [name, quote(isId ? '#' : translateDefinition(type, definedNames(environment)))];
}

function define(sql: string, environment: Environment): string | null {
  const [, verb, kind, name, rest] =
    /^(create|alter|drop)\s+(table|type|database)\s+(?:if\s+(?:not\s+)?exists\s+)?(\w+)\s*(.*)$/is.exec(
      sql,
    ) ?? [];
  if (!name) return null;
  const action = verb.toLowerCase();
  if (/database/i.test(kind)) return `${action === 'drop' ? 'del' : 'new'}_collection('${name}')`;
  const table = findTable(name, environment);
  const isType = /type/i.test(kind);
  if (action === 'drop')
    return isType || table.rows[0] !== '.'
      ? `del_type('${table.type ?? name}')`
      : `.del('${table.rows.slice(1)}')`;
  if (action === 'create') {
    const members = /^as\s+enum\s*\((.*)\)$/is.exec(rest)?.[1];
    if (members) return `set_enum('${name}', ${membersCode(splitOutside(members).map(unquote))})`;
    const fields = splitOutside(rest.replace(/^(as\s*)?\(|\)$/gi, '')).flatMap(
      (one) => column(one, environment)?.join(': ') ?? [],
    );
    const made = `set_type('${isType ? name : typeNameFor(name)}', {${fields.join(', ')}})`;
    return isType ? made : `${made};\n.${name} = []`;
  }
  const [, change = '', subject] = /^(add|drop|rename)\s+(?:column\s+)?(.+)$/is.exec(rest) ?? [];
  const details = /^add/i.test(change)
    ? column(subject, environment)
    : subject?.split(/\s+to\s+/i).map((word, at) => (at ? quote(word) : word));
  if (!details || !table.type) return null;
  const [field, ...more] = details;
  return `mod_type(${[quote(table.type), quote(/^drop/i.test(change) ? 'del' : change.slice(0, 3).toLowerCase()), quote(field), ...more].join(', ')})`;
}

function statement(
  start: RegExp,
  text: string,
  translate?: (sql: string, environment: Environment) => string | null,
): Habit {
  return {
    pattern: pattern(new RegExp(`<START>(?:${start.source})[^;]*[^;\\s]`, 'i')),
    text: `ThingsQL is not SQL. ${text}`,
    rewrite: translate && (([sql], environment) => translate(sql, environment)),
  };
}

export const SQL_HABITS: Habit[] = [
  statement(
    /select\s[^;]*\bjoin\b/,
    'Things refer to each other, so there is no join: follow the field, as in `.orders.map(|order| order.customer.name)`.',
  ),
  statement(
    /select\s[^;]*\bgroup\s+by\b/,
    'To group, fill a thing in a loop: `counts = {}; for (item in .items) counts[item.key] = counts.get(item.key, 0) + 1;`.',
  ),
  statement(
    /select\s/,
    'Data is a list or set in the collection, which `.filter(|item| ...)`, `.sort(...)` and `.map(...)` go over.',
    select,
  ),
  statement(
    /insert\s+into\s/,
    'A row is a thing, which `push` adds to a list and `add` to a set.',
    insert,
  ),
  statement(
    /update\s+\.?\w+\s+set\s/,
    'A thing is changed by assigning to it: `.filter(...)` picks the things, and `.each(...)` goes over them.',
    update,
  ),
  statement(
    /delete\s+from\s|truncate\s/,
    '`.remove(|item| ...)` takes things out of a list or set.',
    remove,
  ),
  statement(
    /(?:create|alter|drop)\s+(?:table|type|database)\s/,
    'The columns of a table are a type, made with `set_type` and changed with `mod_type`. Its rows are things in a list or set.',
    define,
  ),
  statement(
    /create\s+(?:unique\s+)?index\s/,
    'To look things up quickly, keep them in a thing by their key: `.by_email[user.email] = user`.',
  ),
  statement(
    /(?:begin|start)\s+transactio|rollbac/,
    'There are no transactions: a query runs alone, and what it changed before an error stays.',
  ),
  statement(
    /show\s+(?:tables?|collections?|databases?|db|types?)/,
    '`.keys()` lists what the collection holds, `types_info()` its types, and `collections_info()` the collections.',
    (sql) =>
      /types/i.test(sql)
        ? 'types_info()'
        : /tables|collections/i.test(sql)
          ? '.keys()'
          : 'collections_info()',
  ),
  statement(/desc(?:ribe)?\s/, '`type_info` describes a type.', (sql, environment) => {
    const { type } = findTable(sql.replace(/.*\s/s, ''), environment);
    return type ? `type_info('${type}')` : null;
  }),
];
