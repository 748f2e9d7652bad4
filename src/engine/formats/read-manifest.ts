// Reads a `module.json`, and refuses what a node refuses.
import { decodeUtf8, encodeUtf8 } from '../../base/byte-string.ts';
import { checkName } from '../../language/names.ts';
import { quoted, valueError } from '../../language/query-error.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import { thingOf } from '../model/construct.ts';
import { List } from '../model/containers.ts';
import { checkDeep } from '../model/pack.ts';
import { checkKey, Thing } from '../model/thing.ts';
import { toText } from '../model/to-text.ts';
import { typeName, type Value } from '../model/value.ts';
import type { Machine } from '../runtime/machine.ts';
import { closureFromText } from '../runtime/program.ts';
import type { Manifest } from '../state/module-manifest.ts';
import { readJson } from './json/reader.ts';

type Entries = Map<string, Value>;
/** The types that each key may have. */
type Keys = Record<string, string>;

const SHARED: Keys = { doc: 'str or nil', defaults: 'thing' };
const OF_FUNCTION: Keys = { ...SHARED, argmap: 'list or nil' };
const OF_MODULE: Keys = {
  ...SHARED,
  version: 'str or int or float',
  exposes: 'thing',
  main: 'str or thing',
  includes: 'list',
  requirements: 'list',
};
const OF_DEFAULTS: Keys = { deep: 'int', load: 'bool' };

function checkType(name: string, value: Value, types: string): void {
  if (!types.split(' or ').includes(typeName(value))) {
    throw valueError(`${quoted(name)} must be of type ${types}, not ${typeName(value)}`);
  }
}

function entriesOf(value: Value | undefined, keys: Keys = {}, others?: string): Entries {
  const entries: Entries = new Map();
  if (!(value instanceof Thing)) return entries;
  for (const key of value.orderedKeys()) {
    const item = value.get(key)!;
    const types = Object.hasOwn(keys, key) ? keys[key] : others;
    if (types === undefined) throw valueError(`there is no key ${quoted(key)} in a manifest`);
    if (types) checkType(key, item, types);
    entries.set(key, item);
  }
  return entries;
}

/** In a node's order: `deep` and `load`, the holder's own, and then those that it inherits. */
function defaultsOf(holder: Entries, inherited: Entries): Entries {
  const own = entriesOf(holder.get('defaults'), OF_DEFAULTS, '');
  const all = new Map([...inherited, ...own]);
  checkDeep((all.get('deep') ?? 0) as number);
  const keys = ['deep', 'load', ...own.keys(), ...inherited.keys()].filter((key) => all.has(key));
  return new Map(keys.map((key) => [key, all.get(key)!]));
}

/** Leaves out the facts that have nothing to say. */
function infoOf(facts: Record<string, Value | Entries | undefined>): Manifest['info'] {
  return Object.entries(facts).flatMap(([key, fact]): Manifest['info'] => {
    if (fact instanceof Map) return fact.size ? [[key, thingOf(fact)]] : [];
    return fact === null || fact === undefined ? [] : [[key, fact]];
  });
}

/** `json` is a byte string. The closures are for scopes of one kind. */
export function readManifest(machine: Machine, json: string, scopeKind: ScopeKind): Manifest {
  const read = readJson(machine, json, () => {});
  checkType('module.json', read, 'thing');
  const root = entriesOf(read, OF_MODULE);
  const version = root.has('version') ? toText(root.get('version')!) : undefined;
  if (version !== undefined && !/^\d+(\.\d+){0,2}$/.test(version)) {
    throw valueError('a `version` is one to three numbers with dots between them');
  }
  const defaults = defaultsOf(root, new Map());
  const exposes: Manifest['exposes'] = new Map();
  const described: Entries = new Map();
  const written = entriesOf(root.get('exposes'), {}, 'thing or str');
  for (const name of [...written.keys()].sort()) {
    checkName(name);
    const definition = written.get(name);
    const own = entriesOf(definition, OF_FUNCTION);
    const facts = { doc: own.get('doc'), defaults: defaultsOf(own, defaults) };
    if (typeof definition === 'string') {
      const closure = closureFromText(machine, decodeUtf8(definition), scopeKind);
      exposes.set(name, closure);
      const isWriting = closure.hasSideEffects;
      described.set(
        name,
        thingOf(
          infoOf({
            ...facts,
            doc: encodeUtf8(closure.doc) || null,
            definition: closure.formatted,
            with_side_effects: isWriting,
          }),
        ),
      );
      continue;
    }
    const given = own.get('argmap');
    const argmap = (given instanceof List ? given.items : ['*']) as string[];
    argmap.forEach((key, at) => {
      if (typeof key !== 'string' || !key || argmap.indexOf(key) < at)
        throw valueError(`the \`argmap\` of ${quoted(name)} must be a list of different names`);
      if (key !== '*') checkKey(key);
    });
    exposes.set(name, { argmap, defaults: facts.defaults });
    described.set(name, thingOf(infoOf({ ...facts, argmap: new List(argmap) })));
  }
  const info = infoOf({ version, doc: root.get('doc'), defaults, exposes: described });
  return { defaults, exposes, info };
}
