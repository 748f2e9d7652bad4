// Making and reading lists.
import { checkStringSize, toInt, type Int } from '../../../language/limits.ts';
import {
  lookupError,
  operationError,
  typeError,
  valueError,
} from '../../../language/query-error.ts';
import { Closure } from '../../model/closure.ts';
import { equals, toNumber } from '../../model/compare.ts';
import { checkListSize, List } from '../../model/containers.ts';
import { distinct } from '../../model/distinct.ts';
import { Float } from '../../model/scalars.ts';
import { Thing } from '../../model/thing.ts';
import { typeName, type Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction, builtinMethod, type Builtin } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import type { SpareArrays } from '../../runtime/spare-arrays.ts';
import { filterItems, search } from './iteration.ts';

const on = ['list', 'tuple'] as const;
const MAX_RANGE = 100_000;

function checkRangeSize(count: number): number {
  if (count > MAX_RANGE) throw operationError(`a range is limited to ${MAX_RANGE} numbers`);
  return Math.max(count, 0);
}

function countUp(items: Value[], start: number, step: number): Value[] {
  for (let i = 0, number = start; i < items.length; i++, number += step) items[i] = number;
  return items;
}

function range(spare: SpareArrays, start: Int, stop: Int, step: Int): Value[] {
  if (step === 0) throw valueError('the step of a range cannot be zero');
  if (
    typeof start === 'number' &&
    typeof stop === 'number' &&
    typeof step === 'number' &&
    Number.isSafeInteger(stop - start)
  ) {
    const count = checkRangeSize(Math.ceil((stop - start) / step));
    return countUp(spare.take(count), start, step);
  }
  const [first, stride] = [BigInt(start), BigInt(step)];
  const count = (BigInt(stop) - first + stride - (stride > 0 ? 1n : -1n)) / stride;
  return Array.from({ length: checkRangeSize(Number(count)) }, (_, i) =>
    toInt(first + BigInt(i) * stride),
  );
}

function indexOf({ items }: List, wanted: Value): number {
  // A thing equals only itself, which the built-in search finds much sooner.
  if (wanted instanceof Thing) return items.indexOf(wanted);
  for (let i = 0; i < items.length; i++) if (equals(items[i], wanted)) return i;
  return -1;
}

function flatten(items: readonly Value[], depth: number, into: Value[]): Value[] {
  for (const item of items) {
    if (depth > 0 && item instanceof List) flatten(item.items, depth - 1, into);
    else checkListSize(into.push(item));
  }
  return into;
}

function sum(query: Query, items: readonly Value[], amount?: Closure): Value {
  // Ints are added exactly until the first float.
  let whole: Int = 0;
  let float: number | undefined;
  for (let i = 0; i < items.length; i++) {
    const term = amount ? amount.repeat(query, items[i], i) : items[i];
    const number = toNumber(term);
    if (number === undefined) throw typeError(`\`sum\` cannot add type \`${typeName(term)}\``);
    if (float !== undefined) float += number;
    else if (term instanceof Float) float = Number(whole) + number;
    else if (
      typeof whole === 'number' &&
      typeof term === 'number' &&
      Number.isSafeInteger(whole + term)
    )
      whole += term;
    else whole = toInt(BigInt(whole) + BigInt(term as Int | boolean));
  }
  return float === undefined ? whole : new Float(float);
}

function endMethod(name: 'first' | 'last', position: number, result: string): Builtin {
  return builtinMethod({
    on,
    name,
    params: ['fallback?: lazy any'],
    returns: 'item',
    doc: `The ${name} item. An empty list gives the fallback, or raises a \`lookup_err\` without one.`,
    example: { code: `[4, 5, 6].${name}()`, result },
    run(query, { items }, fallback) {
      if (items.length > 0) return items.at(position) as Value;
      if (fallback) return fallback(query);
      throw lookupError(`an empty list has no ${name} item`);
    },
  });
}

export const listBuiltins = [
  builtinFunction({
    name: 'list',
    params: ['items?: list | set'],
    returns: 'list',
    doc: 'An empty list, or a list of the things in a set. A list is given back as it is.',
    example: { code: 'list(set({n: 1}))', result: '[{"n": 1}]' },
    run: (_, items) => (items instanceof List ? items : new List(items?.things.slice() ?? [])),
  }),
  builtinFunction({
    name: 'range',
    isFresh: true,
    params: ['start_or_stop: int', 'stop?: int', 'step?: int'],
    returns: '[int]',
    doc: 'A list of up to 100,000 ints, from the start up to but without the stop. One argument is the stop, and starts at 0.',
    example: { code: '[range(3), range(10, 0, -4)]', result: '[[0, 1, 2], [10, 6, 2]]' },
    run(query, first, stop, step = 1) {
      const { spareArrays } = query.machine;
      if (stop === undefined) return new List(range(spareArrays, 0, first, 1));
      const steps = (Number(stop) - Number(first)) / Number(step);
      if (steps < 0 && steps > -1)
        query.warn('on ThingsDB 1.9.2 this empty range has its start in it');
      return new List(range(spareArrays, first, stop, step));
    },
  }),
  endMethod('first', 0, '4'),
  endMethod('last', -1, '6'),
  builtinMethod({
    on,
    name: 'has',
    params: ['value: any'],
    returns: 'bool',
    doc: 'Tells whether an item equals the value. Things are equal only to themselves.',
    example: { code: "['a', 'b'].has('b')", result: 'true' },
    run: (_, self, value) => indexOf(self, value) >= 0,
  }),
  builtinMethod({
    on,
    name: 'index_of',
    params: ['value: any'],
    returns: 'int | nil',
    doc: 'The index of the first item that equals the value, or nil.',
    example: { code: "['a', 'b'].index_of('b')", result: '1' },
    run(_, self, value) {
      const index = indexOf(self, value);
      return index < 0 ? null : index;
    },
  }),
  builtinMethod({
    on,
    name: 'find_index',
    params: ['test: closure'],
    returns: 'int | nil',
    access: 'walk',
    doc: 'The index of the first item that passes the test, or nil.',
    example: { code: '[3, 9, 27].find_index(|n| n > 5)', result: '1' },
    run(query, self, test) {
      const index = search(query, self, test);
      return index < 0 ? null : index;
    },
  }),
  builtinMethod({
    on,
    name: 'count',
    params: ['value_or_test: any'],
    returns: 'int',
    access: 'walk',
    doc: 'How many items equal the value, or pass the test when it is a closure.',
    example: { code: '[1, 7, 7, 9].count(|n| n > 5)', result: '3' },
    run(query, self, wanted) {
      if (wanted instanceof Closure) return filterItems(query, self, wanted).length;
      let count = 0;
      for (const item of self.items) if (equals(item, wanted)) count++;
      return count;
    },
  }),
  builtinMethod({
    on,
    name: 'sum',
    params: ['amount?: closure'],
    returns: 'number',
    access: 'walk',
    doc: 'Adds up the numbers, or what the callback gives for each item. The result is an int unless a float took part.',
    example: { code: '[{kg: 2}, {kg: 5}].sum(|box| box.kg)', result: '7' },
    run: (query, { items }, amount) =>
      amount ? amount.during(query, () => sum(query, items, amount)) : sum(query, items),
  }),
  builtinMethod({
    on,
    name: 'join',
    params: ['separator?: lazy str'],
    returns: 'str',
    doc: 'Joins the items into one string. They must all be strings.',
    example: { code: "['a', 'b'].join(', ')", result: '"a, b"' },
    run(query, { items }, separatorOf) {
      // The server looks at the separator only when it needs one.
      const separator = separatorOf && items.length > 1 ? separatorOf(query) : '';
      if (typeof separator !== 'string') throw wrongArgument('join', 1, 'str', separator);
      let size = 0;
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        if (typeof item !== 'string') {
          throw typeError(`\`join\` takes strings, and item ${i} is of type \`${typeName(item)}\``);
        }
        size += item.length + separator.length;
      }
      checkStringSize(size - separator.length);
      return items.join(separator);
    },
  }),
  builtinMethod({
    on,
    name: 'flat',
    params: ['depth?: int'],
    returns: 'list',
    doc: 'A new list in which the inner lists are replaced by their items, one level deep by default.',
    example: { code: '[1, [2, [3]]].flat()', result: '[1, 2, [3]]' },
    run: (_, list, depth = 1) => list.derive(flatten(list.items, Number(depth), [])),
  }),
  builtinMethod({
    on,
    name: 'unique',
    params: [],
    returns: 'self',
    doc: 'A new list with only the first of equal items.',
    example: { code: '[2, 1, 2.0, 1].unique()', result: '[2, 1]' },
    run: (_, list) => list.derive(distinct(list.items)),
  }),
  builtinMethod({
    on,
    name: 'is_unique',
    params: [],
    returns: 'bool',
    doc: 'Tells whether no two items are equal.',
    example: { code: "['a', 'b', 'a'].is_unique()", result: 'false' },
    run: (_, { items }) => distinct(items).length === items.length,
  }),
  builtinMethod({
    on,
    name: 'choice',
    params: [],
    returns: 'item',
    doc: 'A random item. An empty list raises a `lookup_err`.',
    example: { code: "['heads', 'tails'].choice()", result: null },
    run(query, { items }) {
      if (items.length === 0) throw lookupError('an empty list has nothing to choose from');
      return items[Math.floor(query.engine.host.random() * items.length)];
    },
  }),
];
