// Reads a schema with ordinary queries, so that it works on a real node too.
import {
  EMPTY_SCHEMA,
  FLAGS,
  HIDDEN_CLOSURE,
  isWrapOnly,
  type ClosureSchema,
  type WrittenDefinition,
  type EnumSchema,
  type Field,
  type Relation,
  type Schema,
  type TypeSchema,
} from '../language/schema.ts';
import { parseScopeName } from '../language/scope-name.ts';
import type { Client } from './client.ts';
import { literal } from './wire-code.ts';
import { toPlain, WireFloat, type WireMap, type WireValue } from './wire-value.ts';

const FLAG_KEYS = { wpo: 'wrap_only', hid: 'hide_id', idx: 'auto_index' };

const QUERIES = {
  collection: '[types_info(), enums_info(), procedures_info(), type(root())];',
  thingsdb: "[[], [], procedures_info(), 'thing'];",
};

/**
 * The schema of any scope, sorted by name: `@thingsdb` has only procedures, and `@node` nothing.
 * Members that are things read as `{}`; `readFullSchema` has their content.
 */
export async function readSchema(client: Pick<Client, 'query'>, scope: string): Promise<Schema> {
  const { kind } = parseScopeName(scope);
  if (kind === 'node') return EMPTY_SCHEMA;
  const answer = await client.query(scope, QUERIES[kind]);
  const [types, enums, procedures, rootType] = answer as [WireMap[], WireMap[], WireMap[], string];
  return {
    types: types.map(readType).sort(byName),
    enums: enums.map(readEnum).sort(byName),
    relations: types.flatMap(readRelations),
    procedures: procedures.map((info) => readClosure(nameOf(info), info)).sort(byName),
    rootType: rootType === 'thing' ? null : rootType,
  };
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

function readDefinition(value: WireValue): WrittenDefinition {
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
  // An enum can be left without members.
  const holds = kindOf(members[0]?.[1] ?? 0);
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

function readMethods(info: WireMap): ClosureSchema[] {
  const methods = info.get('methods') as Map<string, WireMap>;
  return Array.from(methods, ([name, method]) => readClosure(name, method));
}

function readClosure(name: string, info: WireMap): ClosureSchema {
  return {
    name,
    code: toPlain(info.get('definition') ?? HIDDEN_CLOSURE) as string,
    params: info.get('arguments') as string[],
    doc: toPlain(info.get('doc') ?? '') as string,
  };
}
