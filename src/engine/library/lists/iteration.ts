// The methods that lists and sets share. A callback gets an item and its index, or a thing and its id.
import { lookupError } from '../../../language/query-error.ts';
import { Cloner } from '../../model/clone.ts';
import type { Closure } from '../../model/closure.ts';
import { asItem } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { checkDeep } from '../../model/pack.ts';
import { Special } from '../../model/special.ts';
import { Thing } from '../../model/thing.ts';
import { isTruthy, typeName, type Value } from '../../model/value.ts';
import { builtinMethod, type Builtin } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';

type Sequence = List | ThingSet;
const on = ['list', 'tuple', 'set'] as const;

function itemsOf(self: Sequence): readonly Value[] {
  return self instanceof List ? self.items : self.things;
}

function secondArgument(isSet: boolean, item: Value, index: number): Value {
  return isSet ? (item as Thing).id || null : index;
}

function passes(value: Value): boolean {
  return value === true || (value !== false && isTruthy(value));
}

/** The position of the first item for which the callback's truth is `wanted`, or -1. */
export function search(query: Query, self: Sequence, test: Closure, wanted = true): number {
  const items = itemsOf(self);
  const isSet = self instanceof ThingSet;
  return test.during(query, () => {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (passes(test.repeat(query, item, secondArgument(isSet, item, i))) === wanted) return i;
    }
    return -1;
  });
}

/** A walk locks its set, but the other side of a relation can still take members out. */
function warnIfUnlinked(query: Query, self: Sequence, before: readonly Value[]): void {
  if (self instanceof List || self.size >= before.length) return;
  query.warn(
    'ThingsDB 1.9.2 can crash when this callback unlinks members of the set; walk `list(...)` of it',
  );
}

/** Below this length, growing the result is cheaper than working out its size first. */
const SHORT = 256;

export function filterItems(query: Query, self: Sequence, test: Closure): Value[] {
  const items = itemsOf(self);
  const isSet = self instanceof ThingSet;
  const verdicts = items.length < SHORT ? null : new Uint8Array(items.length);
  let kept: Value[] = [];
  let count = 0;
  test.during(query, () => {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!passes(test.repeat(query, item, secondArgument(isSet, item, i)))) continue;
      if (verdicts === null) kept.push(item);
      else count += verdicts[i] = 1;
    }
  });
  if (verdicts === null) return kept;
  kept = query.machine.spareArrays.take(count);
  for (let from = 0, to = 0; to < count; from++) if (verdicts[from] === 1) kept[to++] = items[from];
  return kept;
}

function mapItems(query: Query, self: Sequence, callback: Closure): List {
  const items = itemsOf(self);
  const isSet = self instanceof ThingSet;
  const results = query.machine.spareArrays.take(items.length);
  const mapped = new List(results);
  // The memory budget has to see it fill up.
  query.machine.hold(mapped);
  callback.during(query, () => {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      results[i] = asItem(callback.repeat(query, item, secondArgument(isSet, item, i)));
    }
  });
  return mapped;
}

function idOf(item: Value): Value {
  const target = item instanceof Special && item.kind === 'wrap' ? item.held : item;
  if (
    target instanceof Thing ||
    (target instanceof Special && target.kind !== 'enum' && 'id' in target)
  ) {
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
      const source = self instanceof List ? self.derive(self.items) : self;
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
      const items = itemsOf(self);
      const isSet = self instanceof ThingSet;
      callback.during(query, () => {
        for (let i = 0; i < items.length; i++) {
          callback.repeat(query, items[i], secondArgument(isSet, items[i], i));
        }
      });
      return null;
    },
  }),
  builtinMethod({
    on,
    name: 'map',
    isFresh: true,
    params: ['callback: closure'],
    returns: 'list',
    access: 'walk',
    doc: 'A new list of what the callback gives for each item. It gets the item and its index, or in a set the thing and its id.',
    example: { code: '[10, 20].map(|n, i| n + i)', result: '[10, 21]' },
    run: mapItems,
  }),
  builtinMethod({
    on,
    name: 'filter',
    isFresh: true,
    params: ['test: closure'],
    returns: 'self',
    access: 'walk',
    doc: 'A new list or set of the items for which the callback gives a true value.',
    example: { code: 'range(6).filter(|n| n % 2)', result: '[1, 3, 5]' },
    run(query, self, test) {
      const kept = filterItems(query, self, test);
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
      const items = itemsOf(self);
      const position = search(query, self, test);
      warnIfUnlinked(query, self, items);
      if (position >= 0) return items[position];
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
    run(query, self, test) {
      const items = itemsOf(self);
      const position = search(query, self, test, false);
      warnIfUnlinked(query, self, items);
      return position < 0;
    },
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
      const isSet = self instanceof ThingSet;
      return reducer.during(query, () => {
        let value = start === undefined ? items[0] : start;
        for (let i = start === undefined ? 1 : 0; i < items.length; i++) {
          value = reducer.repeat(query, value, items[i], secondArgument(isSet, items[i], i));
        }
        warnIfUnlinked(query, self, items);
        return value;
      });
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
