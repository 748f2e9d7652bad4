// Reads a scope with ordinary queries that change nothing, so a real node can answer them too.
import type { Client } from '../../protocol/client.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { namedShape } from './definition.ts';
import { emptySchema, type Schema } from './schema.ts';
import { type Callable, merge, type Shape } from './shape.ts';

interface ClosureInfo {
  doc: string;
  definition?: string;
  arguments: string[];
}

interface NamedInfo {
  name: string;
  fields?: [string, unknown][];
  members?: [string, unknown][];
  methods?: Record<string, ClosureInfo>;
}

/** A type's name, and after it what `SAMPLE_ROOT` adds for that type. */
type Sample = [string, ...unknown[]];

// Describes stored data from a few samples: the first and last item of a list, one of a set, and the
// first keys of a thing. Each property of the root has a budget, and the walk goes no deeper once
// that is spent. `call` keeps a procedure named `look` out of it.
const SAMPLE_ROOT = `
  budget = 0;
  look = |value, depth| {
    kind = type(value);
    budget += depth <= 1 ? 60 - budget : -1;
    if (kind == 'closure') return [kind, str(value).split('|', 2)[1], value.doc()];
    if (depth > 6 || budget < 0) return [kind];
    if (kind == 'thing') return [kind, value.keys()[:depth ? 40 : 300].map(
      |key| [key, look.call(value[key], depth + 1)]
    )];
    items = if (kind == 'set' && value) [value.find(|| true)]
      else if (is_array(value)) (value.len() > 2 ? [value[0], value[-1]] : value)
      else [];
    [kind, items.map(|item| look.call(item, depth + 1))];
  };
  look.call(root(), 0);`;

function sampleShape([type, inside = [], doc]: Sample, schema: Schema): Shape {
  switch (type) {
    case 'closure':
      return {
        kind: type,
        callable: { params: String(inside).match(/\w+/g) ?? [], doc: String(doc) },
      };
    case 'thing': {
      const entries = inside as [string, Sample][];
      const props = new Map(entries.map(([key, value]) => [key, sampleShape(value, schema)]));
      return { kind: type, props };
    }
    case 'list':
    case 'tuple':
    case 'set':
      return { kind: type, item: merge((inside as Sample[]).map((s) => sampleShape(s, schema))) };
  }
  if (type === '<anonymous>') return { kind: 'ano' };
  if (type.startsWith('<')) return { kind: 'wrap', name: type.slice(1, -1) };
  const named = namedShape(type, schema);
  return named.name ? named : { kind: type as Shape['kind'] };
}

function callable({ arguments: params, doc, definition }: ClosureInfo): Callable {
  return { params, doc, definition };
}

function methods(info: NamedInfo): Map<string, Callable> {
  return new Map(Object.entries(info.methods ?? {}).map(([name, one]) => [name, callable(one)]));
}

function fieldDefinition(definition: unknown): string {
  if (typeof definition === 'string') return definition;
  // A wrap-only type can describe a field with a nested structure.
  return Array.isArray(definition) ? '[thing]' : 'thing';
}

function memberText(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'`;
  return typeof value === 'object' ? '' : String(value);
}

/** Reads what completion and diagnostics need. What the user may not read is left out. */
export async function loadSchema(client: Pick<Client, 'query'>, scope: string): Promise<Schema> {
  const schema = { ...emptySchema(scope), loaded: true };
  async function ask<T>(wanted: boolean, code: string, where = scope): Promise<T[]> {
    try {
      return wanted ? (toPlain(await client.query(where, code)) as T[]) : [];
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
      schema.loaded = false;
      return [];
    }
  }

  const inCollection = schema.scope === 'collection';
  const [types, enums, procedures, modules, collections, root] = await Promise.all([
    ask<NamedInfo>(inCollection, 'types_info()'),
    ask<NamedInfo>(inCollection, 'enums_info()'),
    ask<NamedInfo & ClosureInfo>(schema.scope !== 'node', 'procedures_info()'),
    ask<NamedInfo>(true, 'modules_info()'),
    ask<NamedInfo>(!inCollection, 'collections_info()', '@thingsdb'),
    ask<unknown>(inCollection, SAMPLE_ROOT),
  ]);
  for (const type of types) {
    const fields = new Map(type.fields?.map(([name, text]) => [name, fieldDefinition(text)]));
    schema.types.set(type.name, { fields, methods: methods(type) });
  }
  for (const info of enums) {
    const members = new Map(info.members?.map(([name, value]) => [name, memberText(value)]));
    schema.enums.set(info.name, { members, methods: methods(info) });
  }
  for (const procedure of procedures) schema.procedures.set(procedure.name, callable(procedure));
  schema.modules = modules.map((module) => module.name);
  schema.collections = collections.map((collection) => collection.name);
  if (root.length) schema.root = sampleShape(root as Sample, schema);
  return schema;
}
