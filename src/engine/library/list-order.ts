import { Closure } from '../runtime/closure.ts';
import type { Query } from '../runtime/query.ts';
import { compare } from '../values/compare.ts';
import { List } from '../values/containers.ts';
import { lookupError, numArgumentsError, typeError } from '../values/query-error.ts';
import { Float } from '../values/scalars.ts';
import { typeName, type Value } from '../values/value.ts';
import { builtinMethod, type Builtin } from './declare.ts';
import { wrongArgument } from './invoke.ts';
import { plainValue } from './numbers.ts';

const on = ['list', 'tuple'] as const;

/**
 * The items in a stable order, where `isAfter` compares two positions. A plain top-down merge asks
 * the same questions as the server, so a callback that is no true order gives the same result.
 */
function mergeSort(items: readonly Value[], isAfter: (a: number, b: number) => boolean): Value[] {
  const order = Int32Array.from(items, (_, index) => index);
  const spare = new Int32Array(order.length);
  const sort = (start: number, end: number): void => {
    if (end - start < 2) return;
    const middle = (start + end) >> 1;
    sort(start, middle);
    sort(middle, end);
    for (let i = start; i < middle; i++) spare[i] = order[i];
    let left = start;
    let right = middle;
    let to = start;
    while (left < middle && right < end) {
      order[to++] = isAfter(spare[left], order[right]) ? order[right++] : spare[left++];
    }
    while (left < middle) order[to++] = spare[left++];
  };
  sort(0, order.length);
  const sorted = new Array<Value>(order.length);
  for (let i = 0; i < order.length; i++) sorted[i] = items[order[i]];
  return sorted;
}

function sortByKeys(items: readonly Value[], keys: readonly Value[], reverse: boolean): Value[] {
  if (keys.every((key) => typeof key === 'string')) {
    return mergeSort(items, reverse ? (a, b) => keys[a] < keys[b] : (a, b) => keys[a] > keys[b]);
  }
  const sign = reverse ? -1 : 1;
  if (keys.every((key) => typeof key === 'number' || key instanceof Float)) {
    const numbers = new Float64Array(keys.length);
    keys.forEach((key, i) => (numbers[i] = sign * (key instanceof Float ? key.value : key)));
    return mergeSort(items, (a, b) => numbers[a] > numbers[b]);
  }
  return mergeSort(items, (a, b) => sign * compare(plainValue(keys[a]), plainValue(keys[b])) > 0);
}

function sortByComparer(query: Query, items: readonly Value[], comparer: Closure): Value[] {
  return mergeSort(items, (a, b) => {
    const order = comparer.call(query, items[a], items[b]);
    if (typeof order === 'number' || typeof order === 'bigint') return order > 0;
    throw typeError(`a closure that compares must give an \`int\`, not \`${typeName(order)}\``);
  });
}

function extremeMethod(name: 'min' | 'max', word: string, result: string): Builtin {
  return builtinMethod({
    on,
    name,
    params: [],
    returns: 'item',
    doc: `The ${word} item. An empty list raises a \`lookup_err\`.`,
    example: { code: `[4, -2, 9].${name}()`, result },
    run(_, { items }) {
      if (items.length === 0) throw lookupError(`an empty list has no ${word} item`);
      const sign = name === 'min' ? -1 : 1;
      return items.reduce((best, item) =>
        sign * compare(plainValue(best), plainValue(item)) > 0 ? best : item,
      );
    },
  });
}

export const listOrderBuiltins = [
  builtinMethod({
    on,
    name: 'sort',
    params: ['by?: lazy closure | bool', 'reverse?: lazy bool'],
    returns: 'self',
    access: 'walk',
    doc: 'A new, sorted list. A closure with one parameter gives the key to sort on; one with two compares items and gives an int. `true` reverses the order.',
    example: { code: "['ccc', 'a', 'bb'].sort(|s| s.len(), true)", result: '["ccc", "bb", "a"]' },
    run(query, { items }, byOf, reverseOf) {
      // The server does not even look at the arguments then.
      if (items.length < 2) return new List(items.slice());
      const by = byOf ? byOf(query) : false;
      if (typeof by === 'boolean' && !reverseOf) return new List(sortByKeys(items, items, by));
      if (!(by instanceof Closure)) throw wrongArgument('sort', 1, 'closure', by);
      by.checkCallable(query);
      const reverse = reverseOf ? reverseOf(query) : false;
      if (typeof reverse !== 'boolean') throw wrongArgument('sort', 2, 'bool', reverse);
      const arity = by.params.length;
      if (arity !== 1 && (arity !== 2 || reverseOf)) {
        throw numArgumentsError(
          '`sort` takes a closure with one parameter, or one with two and no `reverse`',
        );
      }
      if (arity === 2) return new List(sortByComparer(query, items, by));
      const keys = items.map((item) => by.call(query, item));
      return new List(sortByKeys(items, keys, reverse));
    },
  }),
  builtinMethod({
    on,
    name: 'reverse',
    params: [],
    returns: 'self',
    doc: 'A new list with the items in the opposite order.',
    example: { code: '[1, 2, 3].reverse()', result: '[3, 2, 1]' },
    run: (_, { items }) => new List(items.slice().reverse()),
  }),
  extremeMethod('min', 'smallest', '-2'),
  extremeMethod('max', 'largest', '9'),
];
