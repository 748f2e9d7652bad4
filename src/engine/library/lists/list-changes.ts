// The methods that change a list. A tuple has none of them.
import { lookupError } from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import { distinct } from '../../model/distinct.ts';
import { withFlaw } from '../../model/list-flaws.ts';
import { isTruthy, type Value } from '../../model/value.ts';
import {
  fillList,
  insertInTurn,
  pushItem,
  rawSplice,
  removeItems,
  spliceList,
} from '../../model/write.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import type { Eval, Query } from '../../runtime/query.ts';

const change = { on: ['list'], access: 'write', effect: 'container' } as const;

function append(list: List, values: readonly Value[]): number {
  spliceList(list, list.items.length, 0, values);
  return list.items.length;
}

function insertArguments(query: Query, list: List, at: number, first: Value, more: Eval[]): void {
  const rest = more.map((arg) => () => arg(query));
  insertInTurn(list, at, first, rest);
}

function takeOne(list: List, position: number): Value {
  if (list.items.length === 0) throw lookupError('the list is empty');
  return rawSplice(list, position, 1, [])[0];
}

export const listChangeBuiltins = [
  builtinMethod({
    ...change,
    name: 'push',
    params: ['item: any', '...more: lazy any'],
    returns: 'int',
    doc: 'Adds items at the end, and gives the new length.',
    example: { code: 'a = [1]; a.push(2, 3); a', result: '[1, 2, 3]' },
    run(query, list, item, more) {
      if (more.length > 0) insertArguments(query, list, list.items.length, item, more);
      else pushItem(list, item);
      return list.items.length;
    },
  }),
  builtinMethod({
    ...change,
    name: 'unshift',
    params: ['item: any', '...more: lazy any'],
    returns: 'int',
    doc: 'Adds items at the start, and gives the new length.',
    example: { code: 'a = [3]; a.unshift(1, 2); a', result: '[1, 2, 3]' },
    run(query, list, item, more) {
      insertArguments(query, list, 0, item, more);
      return list.items.length;
    },
  }),
  builtinMethod({
    ...change,
    name: 'pop',
    params: [],
    returns: 'item',
    doc: 'Removes the last item and gives it. An empty list raises a `lookup_err`.',
    example: { code: 'a = [1, 2]; [a.pop(), a]', result: '[2, [1]]' },
    run: (_, list) => takeOne(list, list.items.length - 1),
  }),
  builtinMethod({
    ...change,
    name: 'shift',
    params: [],
    returns: 'item',
    doc: 'Removes the first item and gives it. An empty list raises a `lookup_err`.',
    example: { code: 'a = [1, 2]; [a.shift(), a]', result: '[1, [2]]' },
    run: (_, list) => takeOne(list, 0),
  }),
  builtinMethod({
    ...change,
    name: 'extend',
    params: ['items: list'],
    returns: 'int',
    doc: 'Adds the items of another list at the end, and gives the new length.',
    example: { code: 'a = [1]; a.extend([2, 3]); a', result: '[1, 2, 3]' },
    run: (_, list, { items }) => append(list, items),
  }),
  builtinMethod({
    ...change,
    name: 'extend_unique',
    params: ['items: list'],
    returns: 'int',
    doc: 'Adds those items of another list that are not there yet, and gives the new length.',
    example: { code: 'a = [1, 2]; a.extend_unique([2, 3, 3]); a', result: '[1, 2, 3]' },
    run: (_, list, { items }) => append(list, distinct(items, list.items)),
  }),
  builtinMethod({
    ...change,
    name: 'splice',
    params: ['start: int', 'count: int', '...items: any'],
    returns: 'self',
    doc: 'Removes `count` items from `start`, and puts the new ones in their place. Gives the removed items. A negative start counts from the end.',
    example: { code: "a = [1, 2, 3]; a.splice(1, 1, 'x'); a", result: '[1, "x", 3]' },
    run(_, list, start, count, items) {
      const { length } = list.items;
      const from = start < 0 ? Number(start) + length : Number(start);
      const clamp = (position: number): number => Math.min(Math.max(position, 0), length);
      const removing = Math.max(clamp(from + Number(count)) - clamp(from), 0);
      return withFlaw(new List(spliceList(list, clamp(from), removing, items)));
    },
  }),
  builtinMethod({
    ...change,
    name: 'fill',
    params: ['value: any'],
    returns: 'self',
    doc: 'Replaces every item by the value, and gives the list.',
    example: { code: 'range(3).fill(0)', result: '[0, 0, 0]' },
    run(_, list, value) {
      fillList(list, value);
      return list;
    },
  }),
  builtinMethod({
    ...change,
    effect: 'data',
    name: 'clear',
    params: [],
    returns: 'nil',
    doc: 'Removes all items.',
    example: { code: 'a = [1, 2]; a.clear(); a', result: '[]' },
    run(_, list) {
      rawSplice(list, 0, list.items.length, []);
      return null;
    },
  }),
  builtinMethod({
    ...change,
    effect: 'data',
    name: 'remove',
    params: ['test: closure', 'limit?: int'],
    returns: 'self',
    doc: 'Removes the items that pass the test, and gives them. `limit` caps how many; a negative one starts from the end.',
    example: { code: 'a = range(5); a.remove(|n| n % 2); a', result: '[0, 2, 4]' },
    run(query, list, test, limit = Infinity) {
      const { items } = list;
      const most = Math.abs(Number(limit));
      const positions: number[] = [];
      for (let n = 0; n < items.length && positions.length < most; n++) {
        const i = limit < 0 ? items.length - 1 - n : n;
        if (isTruthy(test.call(query, items[i], i))) positions.push(i);
      }
      return new List(removeItems(list, limit < 0 ? positions.reverse() : positions));
    },
  }),
];
