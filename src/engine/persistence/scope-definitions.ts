import { Collection } from '../node/scope.ts';
import { Closure } from '../runtime/closure.ts';
import { findZone } from '../values/datetime/zones.ts';
import { summarize } from '../values/summarize.ts';
import { Thing } from '../values/thing.ts';
import { uncount } from './counting.ts';
import type { Definition } from './definition.ts';
import { check, found } from './format.ts';

export const collections: Definition<number, [name: string, createdAt: number]> = {
  kind: 0,
  owner: 'node',
  list: ({ engine }) =>
    Array.from(engine.collections.values(), (it) => [it.id, [it.collectionName, it.createdAt]]),
  put({ engine }, id, [name, createdAt]) {
    const all = [...engine.collections.values()];
    const known = all.find((collection) => collection.id === id);
    if (known) known.collectionName = name;
    else all.push(new Collection(id, name, createdAt));
    engine.collections.clear();
    for (const collection of all) engine.collections.set(collection.collectionName, collection);
  },
  remove({ engine }, id) {
    for (const [name, collection] of engine.collections) {
      if (collection.id === id) engine.collections.delete(name);
    }
  },
  describe: (_, [name]) => ({ subject: 'collection', name, text: name }),
};

export const settings: Definition<'default_deep' | 'time_zone', [number | string]> = {
  kind: 1,
  owner: 'scope',
  list: ({ scope }) => [
    ['default_deep', [scope.defaultDeep]],
    ['time_zone', [scope.timeZone.name]],
  ],
  put({ scope }, key, [value]) {
    if (key === 'default_deep') scope.defaultDeep = Number(value);
    else scope.timeZone = found(findZone(String(value)), 'time zone');
  },
  describe: (name, [value]) => ({ subject: 'setting', name, text: String(value) }),
};

export const root: Definition<0, [Thing]> = {
  kind: 2,
  owner: 'collection',
  list: ({ collection }) => [[0, [collection.root]]],
  put({ collection }, _, [thing]) {
    check(thing instanceof Thing, 'the root is no thing');
    uncount(collection.root);
    collection.root = thing;
    collection.store.retain(thing);
  },
};

export const procedures: Definition<string, [Closure, createdAt: number]> = {
  kind: 3,
  owner: 'scope',
  list: ({ scope }) =>
    Array.from(scope.procedures, ([name, it]) => [name, [it.closure, it.createdAt]]),
  put({ scope }, name, [closure, createdAt]) {
    check(closure instanceof Closure, 'a procedure is no closure');
    scope.procedures.set(name, { closure, createdAt });
  },
  remove: ({ scope }, name) => void scope.procedures.delete(name),
  describe: (name, [closure]) => ({ subject: 'procedure', name, text: summarize(closure) }),
};
