// Reads a schema with ordinary queries, so that it works on a real node too.
import type { NodeOf } from '../../../language/syntax/ast.ts';
import { formatClosure, minifyClosure } from '../../../language/syntax/closure-text.ts';
import { parse } from '../../../language/syntax/parser.ts';
import type { Client } from '../../../protocol/client.ts';
import { toPlain, WireFloat, type WireMap, type WireValue } from '../../../protocol/wire-value.ts';
import {
  FLAGS,
  isWrapOnly,
  named,
  type Coded,
  type Definition,
  type EnumSchema,
  type Field,
  type Relation,
  type Schema,
  type TypeSchema,
} from './schema.ts';
import { literal } from './statements.ts';

const FLAG_KEYS = { wpo: 'wrap_only', hid: 'hide_id', idx: 'auto_index' };
/** A node shows closures only to users who may change the collection. */
const HIDDEN_CLOSURE = '|| nil /* hidden by the node */';

/** Members that are things read as `{}`; `readFullSchema` has their content. */
export async function readSchema(client: Client, scope: string): Promise<Schema> {
  const code = '[types_info(), enums_info(), procedures_info(), type(root())];';
  const answer = await client.query(scope, code);
  const [types, enums, procedures, rootType] = answer as [WireMap[], WireMap[], WireMap[], string];
  return {
    types: types.map(readType).sort(byName),
    enums: enums.map(readEnum).sort(byName),
    relations: types.flatMap(readRelations),
    procedures: procedures.map((info) => readClosure(nameOf(info), info)).sort(byName),
    rootType: rootType === 'thing' ? null : rootType,
  };
}

/** A schema that can be compared with another, and written as a script. */
export async function readFullSchema(client: Client, scope: string): Promise<Schema> {
  const schema = await readSchema(client, scope);
  const methods = [...schema.types, ...schema.enums].flatMap((owner) => owner.methods);
  for (const closure of [...methods, ...schema.procedures]) {
    if (closure.code === HIDDEN_CLOSURE) {
      throw new Error('The node shows methods and procedures only to a user with CHANGE access.');
    }
    closure.code = asReloaded(closure.code);
  }
  if (!schema.enums.some(({ holds }) => holds === 'thing')) return schema;
  // Only `export()` writes a thing with its types.
  const script = toPlain(await client.query(scope, 'export();')) as string;
  for (const statement of parse(script).statements) {
    if (statement.kind !== 'call' || statement.name.text !== 'mod_enum') continue;
    const [owner, , name, value] = statement.args;
    if (owner.kind !== 'string' || name.kind !== 'string') continue;
    const member = named(named(schema.enums, owner.value)?.members ?? [], name.value);
    if (member) member.code = script.slice(value.start, value.end);
  }
  return schema;
}

/** Leaves out the wrap-only types. */
export async function readInstanceCounts(
  client: Client,
  scope: string,
  { types }: Schema,
): Promise<Map<string, number>> {
  const names = types.filter((type) => !isWrapOnly(type)).map(({ name }) => name);
  const code = 'names.map(|name| has_type(name) ? type_count(name) : 0);';
  const counts = (await client.query(scope, code, { names })) as number[];
  return new Map(names.map((name, at) => [name, counts[at]]));
}

/** A closure keeps some of the spacing that it was typed with, but only until it is loaded again. */
function asReloaded(code: string): string {
  const closureIn = (text: string): NodeOf<'closure'> =>
    parse(text).statements[0] as NodeOf<'closure'>;
  const minified = minifyClosure(code, closureIn(code));
  return formatClosure(minified, closureIn(minified));
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}

function nameOf(info: WireMap): string {
  return info.get('name') as string;
}

function readType(info: WireMap): TypeSchema {
  return {
    name: nameOf(info),
    serial: `${info.get('type_id')}@${info.get('created_at')}`,
    flags: FLAGS.filter((flag) => info.get(FLAG_KEYS[flag])),
    fields: (info.get('fields') as [string, WireValue][]).map(readField),
    methods: readMethods(info),
  };
}

function readField([name, definition]: [string, WireValue]): Field {
  return { name, definition: readDefinition(definition) };
}

function readDefinition(value: WireValue): Definition {
  const isList = Array.isArray(value);
  const fields = isList ? value[0] : value;
  return fields instanceof Map ? { isList, fields: Array.from(fields, readField) } : String(value);
}

function readRelations(info: WireMap): Relation[] {
  const type = nameOf(info);
  return Array.from(info.get('relations') as Map<string, WireMap>, ([field, other]): Relation => [
    { type, field },
    { type: other.get('type') as string, field: other.get('property') as string },
  ]).filter(([a, b]) => (a.type === b.type ? a.field <= b.field : a.type < b.type));
}

function readEnum(info: WireMap): EnumSchema {
  const members = info.get('members') as [string, WireValue][];
  const holds = kindOf(members[0][1]);
  return {
    name: nameOf(info),
    serial: `${info.get('enum_id')}@${info.get('created_at')}`,
    holds,
    members: members.map(([name, value]) => ({
      name,
      code: holds === 'thing' ? '{}' : literal(value),
    })),
    methods: readMethods(info),
  };
}

function kindOf(value: WireValue): EnumSchema['holds'] {
  if (value instanceof Map) return 'thing';
  if (value instanceof Uint8Array) return 'bytes';
  if (value instanceof WireFloat) return 'float';
  return typeof value === 'number' || typeof value === 'bigint' ? 'int' : 'str';
}

function readMethods(info: WireMap): Coded[] {
  const methods = info.get('methods') as Map<string, WireMap>;
  return Array.from(methods, ([name, method]) => readClosure(name, method));
}

function readClosure(name: string, info: WireMap): Coded {
  return { name, code: (info.get('definition') as string | undefined) ?? HIDDEN_CLOSURE };
}
