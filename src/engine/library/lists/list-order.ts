import {
  lookupError,
  numArgumentsError,
  operationError,
  typeError,
} from '../../../language/query-error.ts';
import { Closure } from '../../model/closure.ts';
import { plainValue } from '../../model/enum.ts';
import { compareItems, mergeSort, sortByKeys } from '../../model/sort.ts';
import { typeName, type Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinMethod, type Builtin } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';

const on = ['list', 'tuple'] as const;

function sorting(query: Query, callback: Closure, sort: () => Value[]): Value[] {
  query.machine.isSorting = true;
  try {
    return callback.during(query, sort);
  } finally {
    query.machine.isSorting = false;
  }
}

function sortByComparer(query: Query, items: readonly Value[], comparer: Closure): Value[] {
  return mergeSort(items, (a, b) => {
    const order = comparer.repeat(query, items[a], items[b]);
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
        sign * compareItems(plainValue(best), plainValue(item)) > 0 ? best : item,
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
    run(query, list, byOf, reverseOf) {
      const { items } = list;
      if (query.machine.isSorting)
        throw operationError('`sort` cannot run inside the closure of another `sort`');
      // The server does not even look at the arguments then.
      if (items.length < 2) return list.derive();
      const by = byOf ? byOf(query) : false;
      if (typeof by === 'boolean' && !reverseOf) return list.derive(sortByKeys(items, items, by));
      if (!(by instanceof Closure)) throw wrongArgument('sort', 1, 'closure', by);
      by.checkCallable(query);
      const arity = by.params.length;
      const reverse = reverseOf && (arity === 1 || arity === 2) ? reverseOf(query) : false;
      if (typeof reverse !== 'boolean') throw wrongArgument('sort', 2, 'bool', reverse);
      if (arity !== 1 && (arity !== 2 || reverseOf)) {
        throw numArgumentsError(
          '`sort` takes a closure with one parameter, or one with two and no `reverse`',
        );
      }
      if (arity === 2)
        return list.derive(sorting(query, by, () => sortByComparer(query, items, by)));
      const keys = sorting(query, by, () => items.map((item) => by.repeat(query, item, null)));
      return list.derive(sortByKeys(items, keys, reverse));
    },
  }),
  builtinMethod({
    on,
    name: 'reverse',
    params: [],
    returns: 'self',
    doc: 'A new list with the items in the opposite order.',
    example: { code: '[1, 2, 3].reverse()', result: '[3, 2, 1]' },
    run: (_, list) => list.derive(list.items.slice().reverse()),
  }),
  extremeMethod('min', 'smallest', '-2'),
  extremeMethod('max', 'largest', '9'),
];
