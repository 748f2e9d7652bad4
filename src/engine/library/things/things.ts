// Finding and reading things.
import { Cloner } from '../../model/clone.ts';
import type { Closure } from '../../model/closure.ts';
import {
  asItem,
  asProperty,
  createThing,
  emptyThing,
  listOf,
  thingOf,
} from '../../model/construct.ts';
import { List } from '../../model/containers.ts';
import { isContainer, withFlaw } from '../../model/list-flaws.ts';
import { checkDeep } from '../../model/pack.ts';
import { Thing } from '../../model/thing.ts';
import { isTruthy, type Value } from '../../model/value.ts';
import { findThing } from '../../runtime/convert.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';

const on = ['thing', 'typed'] as const;

/** What the callback gives for each key and value. */
function mapProperties(query: Query, thing: Thing, callback: Closure): Value[] {
  callback.checkCallable(query);
  return thing.orderedKeys().map((key, index) => callback.call(query, key, thing.values[index]));
}

export const thingBuiltins = [
  builtinFunction({
    name: 'thing',
    params: ['id?: int | thing'],
    returns: 'thing',
    doc: 'The stored thing with this id. Without an argument it makes an empty thing.',
    example: { code: ".pet = {name: 'Mog'}; thing(.pet.id()).name", result: '"Mog"' },
    run(query, id) {
      if (id === undefined) return emptyThing();
      return id instanceof Thing ? id : findThing(query, id);
    },
  }),
  builtinFunction({
    name: 'root',
    params: [],
    returns: 'thing',
    doc: "The collection's own thing, which a leading dot refers to. Nil outside a collection.",
    example: { code: '.n = 1; root()', result: '{"#": 1, "n": 1}' },
    run: (query) => query.collection?.root ?? null,
  }),
  builtinMethod({
    on,
    name: 'id',
    params: [],
    returns: 'int | nil',
    doc: 'The id, or nil for a thing that is not stored.',
    example: { code: 't = {}; [t.id(), (.t = t).id()]', result: '[null, 2]' },
    run: (_, thing) => thing.id || null,
  }),
  builtinMethod({
    on,
    name: 'len',
    params: [],
    returns: 'int',
    doc: 'The number of properties.',
    example: { code: '{a: 1, b: 2}.len()', result: '2' },
    run: (_, thing) => thing.values.length,
  }),
  builtinMethod({
    on,
    name: 'has',
    params: ['key: str'],
    returns: 'bool',
    doc: 'Tells whether the thing has a property with this key.',
    example: { code: "{a: nil}.has('a')", result: 'true' },
    run: (_, thing, key) => thing.shape.indexOf(key) >= 0,
  }),
  builtinMethod({
    on,
    name: 'get',
    params: ['key: str', 'fallback?: lazy any'],
    returns: 'any',
    doc: 'The value of a property. When it is missing, it gives the fallback, or nil.',
    example: { code: "{a: 1}.get('b', 0)", result: '0' },
    run(query, thing, key, fallback) {
      const value = thing.get(key);
      if (value !== undefined) return value;
      return thing.shape.type?.methods.get(key) ?? (fallback ? fallback(query) : null);
    },
  }),
  builtinMethod({
    on,
    name: 'keys',
    params: [],
    returns: '[str]',
    doc: 'A list of the keys.',
    example: { code: '{z: 1, a: 2}.keys()', result: '["z", "a"]' },
    run: (_, thing) => new List(thing.orderedKeys().slice()),
  }),
  builtinMethod({
    on,
    name: 'values',
    params: [],
    returns: 'list',
    doc: 'A list of the values, in the order of the keys.',
    example: { code: '{z: 1, a: 2}.values()', result: '[1, 2]' },
    run(_, thing) {
      thing.orderedKeys();
      const sharesContainers = thing.values.some(isContainer);
      return withFlaw(
        listOf(thing.values),
        sharesContainers ? 'shares-containers' : 'hides-things',
      );
    },
  }),
  builtinMethod({
    on,
    name: 'each',
    params: ['callback: closure'],
    returns: 'nil',
    access: 'walk',
    doc: 'Runs the callback with each key and its value.',
    example: { code: 'n = 0; {a: 1, b: 2}.each(|key, value| n += value); n', result: '3' },
    run(query, thing, callback) {
      mapProperties(query, thing, callback);
      return null;
    },
  }),
  builtinMethod({
    on,
    name: 'map',
    params: ['callback: closure'],
    returns: 'list',
    access: 'walk',
    doc: 'A list of what the callback gives for each key and its value.',
    example: { code: '{a: 1, b: 2}.map(|key, value| `{key}={value}`)', result: '["a=1", "b=2"]' },
    run(query, thing, callback) {
      callback.checkCallable(query);
      const { values } = thing;
      const keys = thing.orderedKeys();
      return new List(keys.map((key, index) => asItem(callback.call(query, key, values[index]))));
    },
  }),
  builtinMethod({
    on,
    name: 'vmap',
    params: ['callback: closure'],
    returns: 'thing',
    access: 'walk',
    doc: 'A new thing with the same keys, and what the callback gives for each value.',
    example: { code: '{tea: 2, cake: 3}.vmap(|n| n * 10)', result: '{"tea": 20, "cake": 30}' },
    run(query, thing, callback) {
      callback.checkCallable(query);
      thing.orderedKeys();
      const values = thing.values.map((value) => asProperty(callback.call(query, value)));
      return createThing(thing.shape.plainCopy(), values);
    },
  }),
  builtinMethod({
    on,
    name: 'filter',
    params: ['test: closure'],
    returns: 'thing',
    access: 'walk',
    doc: 'A new thing with the properties whose key and value pass the test.',
    example: { code: '{a: 1, b: 2}.filter(|key, value| value > 1)', result: '{"b": 2}' },
    run(query, thing, test) {
      const passed = mapProperties(query, thing, test);
      const entries = thing.orderedKeys().map((key, index) => [key, thing.values[index]] as const);
      const kept = thingOf(entries.filter((_, index) => isTruthy(passed[index])));
      kept.shape.sorted = thing.shape.sorted;
      if (thing.shape.hasLoadedKey) kept.ownShape().tookLoadedKey = true;
      return kept;
    },
  }),
  builtinMethod({
    on,
    name: 'copy',
    params: ['deep?: int'],
    returns: 'thing',
    doc: 'A new, plain thing with the same properties and no id. `deep` says how many levels of things are copied; the default is 1.',
    example: { code: '.a = {n: 1}; .a.copy()', result: '{"n": 1}' },
    run: (query, thing, deep = 1) => new Cloner(query, false).thing(thing, checkDeep(deep)),
  }),
  builtinMethod({
    on,
    name: 'dup',
    params: ['deep?: int'],
    returns: 'self',
    doc: 'Like `copy`, but the new things keep their type or restriction. Fields in a relation start empty.',
    example: { code: "set_type('Cup', {ml: 'int'}); type(Cup{}.dup())", result: '"Cup"' },
    run: (query, thing, deep = 1) => new Cloner(query, true).thing(thing, checkDeep(deep)),
  }),
];
