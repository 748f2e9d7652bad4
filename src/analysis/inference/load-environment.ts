// Reads a scope with ordinary queries that change nothing, so a real node can answer them too.
import type { Client } from '../../protocol/client.ts';
import { readSchema } from '../../protocol/read-schema.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { sketchOfTypeName } from './definition-sketch.ts';
import { emptyEnvironment, type Environment, type KnownModule, namesOf } from './environment.ts';
import { doubted, GUESS, LIKELY, merge, type Sketch } from './sketch.ts';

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

function sampleSketch(sample: Sample, environment: Environment): Sketch {
  const [type, inside = [], doc] = sample;
  const part = (one: Sample): Sketch =>
    doubted(sampleSketch(one, environment), one[0] === 'nil' ? GUESS : LIKELY);
  switch (type) {
    case 'closure':
      return {
        kind: type,
        callable: { params: String(inside).match(/\w+/g) ?? [], doc: String(doc) },
      };
    case 'thing': {
      const entries = inside as [string, Sample][];
      return { kind: type, props: new Map(entries.map(([key, value]) => [key, part(value)])) };
    }
    case 'list':
    case 'tuple':
    case 'set': {
      const samples = inside as Sample[];
      return { kind: type, item: samples.length ? merge(samples.map(part)) : undefined };
    }
    default:
      return sketchOfTypeName(type, environment);
  }
}

interface ModuleInfo {
  name: string;
  exposes?: Record<string, { argmap?: string[]; doc?: string }>;
}

function readModule({ name, exposes }: ModuleInfo): KnownModule {
  const functions = Object.entries(exposes ?? {}).map(([exposed, about]) => {
    const params = about?.argmap?.map((param) => (param === '*' ? 'options' : param));
    return { name: exposed, params, doc: about?.doc };
  });
  return { name, functions: exposes ? functions : null };
}

/** Reads what completion and diagnostics need. What the user may not read is left out. */
export async function loadEnvironment(
  client: Pick<Client, 'query'>,
  scope: string,
): Promise<Environment> {
  const environment = { ...emptyEnvironment(scope), loaded: true };
  function refused(error: unknown): undefined {
    if (!(error instanceof ThingsDBError)) throw error;
    environment.loaded = false;
  }
  const ask = <T>(code: string, where = scope): Promise<T | undefined> =>
    client.query(where, code).then((answer) => toPlain(answer) as T, refused);

  const inCollection = environment.scope === 'collection';
  const [schema, modules = [], collections = [], root] = await Promise.all([
    readSchema(client, scope).catch(refused),
    ask<ModuleInfo[]>('modules_info()'),
    inCollection ? [] : ask<{ name: string }[]>('collections_info()', '@thingsdb'),
    inCollection && ask<Sample>(SAMPLE_ROOT),
  ]);
  environment.schema = schema ?? environment.schema;
  environment.modules = modules.map(readModule);
  environment.collections = namesOf(collections);
  if (root) environment.root = sampleSketch(root, environment);
  return environment;
}
