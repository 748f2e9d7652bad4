// The methods that lists and sets share. A callback gets an item and its index, or a thing and its id.
import type { Closure } from '../runtime/closure.ts';
import type { Query } from '../runtime/query.ts';
import { hold } from '../runtime/variables.ts';
import { Cloner } from '../values/clone.ts';
import { asItem } from '../values/construct.ts';
import { List, ThingSet } from '../values/containers.ts';
import { checkDeep } from '../values/pack.ts';
import { lookupError } from '../values/query-error.ts';
import { Special } from '../values/special.ts';
import { Thing } from '../values/thing.ts';
import { isTruthy, typeName, type Value } from '../values/value.ts';
import { builtinMethod, type Builtin } from './declare.ts';

type Sequence = List | ThingSet;
const on = ['list', 'tuple', 'set'] as const;

export function itemsOf(self: Sequence): readonly Value[] {
  return self instanceof List ? self.items : self.things;
}

function secondArgument(self: Sequence, item: Value, index: number): Value {
  return self instanceof List ? index : (item as Thing).id || null;
}

/** The position of the first item from `start` for which the callback's truth is `wanted`, or -1. */
export function search(
  query: Query,
  self: Sequence,
  test: Closure,
  wanted = true,
  start = 0,
): number {
  test.checkCallable(query);
  const items = itemsOf(self);
  for (let i = start; i < items.length; i++) {
    const item = items[i];
    if (isTruthy(test.call(query, item, secondArgument(self, item, i))) === wanted) return i;
  }
  return -1;
}

function idOf(item: Value): Value {
  const target = item instanceof Special && item.kind === 'wrap' ? item.held : item;
  if (target instanceof Thing || (target instanceof Special && 'id' in target)) {
    return (target.id as number) || null;
  }
  throw lookupError(`\`map_id\` met a value of type \`${typeName(item)}\`, which has no id`);
}

function cloneMethod(name: 'copy' | 'dup', doc: string, code: string, result: string): Builtin {
  return builtinMethod({
    on,
    name,
    params: ['deep?: int'],
    returns: 'self',
    doc: `A new list or set with the same items. With \`deep\`, that many levels of things are ${doc}`,
    example: { code, result },
    run(query, self, deep = 0) {
      const source = self instanceof List ? new List(self.items) : self;
      return new Cloner(query, name === 'dup').value(source, checkDeep(deep));
    },
  });
}

export const iterationBuiltins = [
  builtinMethod({
    on,
    name: 'len',
    params: [],
    returns: 'int',
    doc: 'The number of items.',
    example: { code: "['a', 'b'].len()", result: '2' },
    run: (_, self) => (self instanceof List ? self.items.length : self.size),
  }),
  builtinMethod({
    on,
    name: 'each',
    params: ['callback: closure'],
    returns: 'nil',
    access: 'walk',
    doc: 'Runs the callback for every item. It gets the item and its index, or in a set the thing and its id.',
    example: { code: 'total = 0; [3, 4].each(|n| total += n); total', result: '7' },
    run(query, self, callback) {
      callback.checkCallable(query);
      const items = itemsOf(self);
      for (let i = 0; i < items.length; i++) {
        callback.call(query, items[i], secondArgument(self, items[i], i));
      }
      return null;
    },
  }),
  builtinMethod({
    on,
    name: 'map',
    params: ['callback: closure'],
    returns: 'list',
    access: 'walk',
    doc: 'A new list of what the callback gives for each item. It gets the item and its index, or in a set the thing and its id.',
    example: { code: '[10, 20].map(|n, i| n + i)', result: '[10, 21]' },
    run(query, self, callback) {
      callback.checkCallable(query);
      const items = itemsOf(self);
      const mapped = new List(new Array<Value>(items.length).fill(null));
      hold(mapped);
      for (let i = 0; i < items.length; i++) {
        mapped.items[i] = asItem(callback.call(query, items[i], secondArgument(self, items[i], i)));
      }
      return mapped;
    },
  }),
  builtinMethod({
    on,
    name: 'filter',
    params: ['test: closure'],
    returns: 'self',
    access: 'walk',
    doc: 'A new list or set of the items for which the callback gives a true value.',
    example: { code: 'range(6).filter(|n| n % 2)', result: '[1, 3, 5]' },
    run(query, self, test) {
      test.checkCallable(query);
      const items = itemsOf(self);
      const kept: Value[] = [];
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        if (isTruthy(test.call(query, item, secondArgument(self, item, i)))) kept.push(item);
      }
      return self instanceof List ? new List(kept) : new ThingSet(kept as Thing[]);
    },
  }),
  builtinMethod({
    on,
    name: 'find',
    params: ['test: closure', 'fallback?: lazy any'],
    returns: 'item',
    access: 'walk',
    doc: 'The first item that passes the test. When none does, it gives the fallback, or nil.',
    example: { code: '[3, 9, 27].find(|n| n > 5)', result: '9' },
    run(query, self, test, fallback) {
      const position = search(query, self, test);
      if (position >= 0) return itemsOf(self)[position];
      return fallback ? fallback(query) : null;
    },
  }),
  builtinMethod({
    on,
    name: 'every',
    params: ['test: closure'],
    returns: 'bool',
    access: 'walk',
    doc: 'Tells whether all items pass the test. It stops at the first that fails.',
    example: { code: '[2, 4].every(|n| n % 2 == 0)', result: 'true' },
    run: (query, self, test) => search(query, self, test, false) < 0,
  }),
  builtinMethod({
    on,
    name: 'some',
    params: ['test: closure'],
    returns: 'bool',
    access: 'walk',
    doc: 'Tells whether at least one item passes the test. It stops at the first that does.',
    example: { code: '[2, 4].some(|n| n > 3)', result: 'true' },
    run: (query, self, test) => search(query, self, test) >= 0,
  }),
  builtinMethod({
    on,
    name: 'reduce',
    params: ['reducer: closure', 'start?: any'],
    returns: 'any',
    access: 'walk',
    doc: 'Folds the items into one value. The callback gets the value so far, an item, and its index or id. Without `start` the first item is the start, so there must be one.',
    example: { code: '[2, 3, 4].reduce(|product, n| product * n, 1)', result: '24' },
    run(query, self, reducer, start) {
      reducer.checkCallable(query);
      const items = itemsOf(self);
      if (start === undefined && items.length === 0) {
        throw lookupError('`reduce` needs a start value when there are no items');
      }
      let value = start === undefined ? items[0] : start;
      for (let i = start === undefined ? 1 : 0; i < items.length; i++) {
        value = reducer.call(query, value, items[i], secondArgument(self, items[i], i));
      }
      return value;
    },
  }),
  builtinMethod({
    on,
    name: 'map_id',
    params: [],
    returns: '[int]',
    doc: 'A list of the ids of the things, with nil for one that is not stored.',
    example: { code: '.rows = [{}, {}]; .rows.map_id()', result: '[2, 3]' },
    run: (_, self) => new List(itemsOf(self).map(idOf)),
  }),
  builtinMethod({
    on: ['list', 'set'],
    name: 'restriction',
    params: [],
    returns: 'str | nil',
    doc: "What the items must be, for a list or set in a type's field. Nil when anything goes.",
    example: { code: "set_type('Log', {ms: '[int]'}); Log{}.ms.restriction()", result: '"int"' },
    run: (_, self) => self.field?.items?.text ?? null,
  }),
  cloneMethod('copy', 'copied too, as plain things.', 'a = [1]; a.copy().push(2); a', '[1]'),
  cloneMethod(
    'dup',
    'duplicated too, and keep their type.',
    '.a = [{}]; .a.dup(1).map_id()',
    '[null]',
  ),
];
