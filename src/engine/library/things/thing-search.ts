// The methods that look through nested things.
import { isInt } from '../../../language/limits.ts';
import { typeError, valueError, quoted } from '../../../language/query-error.ts';
import { equals } from '../../model/compare.ts';
import { thingOf } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { plainValue } from '../../model/enum.ts';
import { FLAWED_LISTS } from '../../model/list-flaws.ts';
import { checkDeep } from '../../model/pack.ts';
import { Special } from '../../model/special.ts';
import { Thing } from '../../model/thing.ts';
import { typeName, type Value } from '../../model/value.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';

const on = ['thing', 'typed'] as const;

function sameContent(thing: Thing, other: Value, deep: number): boolean {
  if (thing === other) return true;
  if (!(other instanceof Thing)) return false;
  if (deep === 0) return true;
  if (thing.values.length !== other.values.length) return false;
  return thing.shape.keys.every((key, index) => {
    const [mine, theirs] = [thing.values[index], other.get(key)];
    if (theirs === undefined) return false;
    return mine instanceof Thing ? sameContent(mine, theirs, deep - 1) : equals(mine, theirs);
  });
}

function searchOptions(options: Thing | undefined): { deep: number; limit: number } {
  const settings = { deep: 1, limit: 1 };
  options?.orderedKeys().forEach((key, index) => {
    const value = options.values[index];
    if (key !== 'deep' && key !== 'limit')
      throw valueError(`\`search\` has no option ${quoted(key)}`);
    if (!isInt(value)) throw typeError(`\`${key}\` must be an \`int\`, not \`${typeName(value)}\``);
    if (key === 'limit' && (value < 0 || value > 255))
      throw valueError('`limit` runs from 0 to 255');
    settings[key] = key === 'deep' ? checkDeep(value) : Number(value);
  });
  return settings;
}

function search(query: Query, start: Thing, needle: Thing, maxDeep: number, limit: number): List {
  const found: Thing[] = [];
  const open = new Set<Thing>();

  const look = (parent: Thing, key: string, value: Value, holder: Value, deep: number): void => {
    if (found.length >= limit) return;
    if (value === needle) {
      const place = { parent, parent_type: typeName(parent), key, key_type: typeName(holder) };
      found.push(thingOf(Object.entries(place)));
    } else if (value instanceof Thing) enter(value, deep - 1);
    else if (value instanceof Special)
      look(
        parent,
        key,
        value.held ?? (value.kind === 'enum' ? plainValue(value) : null),
        value,
        deep,
      );
    else if (value instanceof List || value instanceof ThingSet) {
      const before = found.length;
      for (const item of value instanceof List ? value.items : value.things) {
        look(parent, key, item, value, deep);
      }
      if (value instanceof List && value.flaw && found.length > before) {
        query.warn(`on ThingsDB 1.9.2 \`search\` misses the things in ${FLAWED_LISTS}`);
      }
    }
  };

  function enter(thing: Thing, deep: number): void {
    if (deep === 0 || open.has(thing)) return;
    open.add(thing);
    lookInside(thing, deep);
    open.delete(thing);
  }

  function lookInside(thing: Thing, deep: number): void {
    thing
      .orderedKeys()
      .forEach((key, i) => look(thing, key, thing.values[i], thing.values[i], deep));
  }

  // The start is not marked as open, so a cycle goes through it once more, as on the server.
  if (maxDeep > 0) lookInside(start, maxDeep);
  return new List(found);
}

export const thingSearchBuiltins = [
  builtinMethod({
    on,
    name: 'equals',
    params: ['other: any', 'deep?: int'],
    returns: 'bool',
    doc: 'Tells whether another thing has the same keys and values, where `==` asks whether it is the very same thing. `deep` says how many levels of things are compared; the default is 1.',
    example: { code: '[{n: 1} == {n: 1}, {n: 1}.equals({n: 1})]', result: '[false, true]' },
    run: (_, thing, other, deep = 1) => sameContent(thing, other, checkDeep(deep)),
  }),
  builtinMethod({
    on,
    name: 'search',
    params: ['needle: thing', 'options?: thing'],
    returns: '[thing]',
    doc: 'For debugging: lists the places that hold a thing, each with `parent`, `parent_type`, `key` and `key_type`. The options `deep` and `limit` are both 1 by default.',
    example: { code: '.rows = [{}]; .search(.rows[0])[0].key', result: '"rows"' },
    run(query, thing, needle, options) {
      const { deep, limit } = searchOptions(options);
      return search(query, thing, needle, deep, limit);
    },
  }),
];
