import { compare } from './compare.ts';
import { Member } from './enum.ts';
import { Float } from './scalars.ts';
import type { Value } from './value.ts';

/** Unlike `<`, sorting and `min` take an enum member for its value. */
export function compareItems(a: Value, b: Value): number {
  return compare(a instanceof Member ? a.value : a, b instanceof Member ? b.value : b);
}

function identityOrder(length: number): Int32Array {
  const order = new Int32Array(length);
  for (let i = 0; i < length; i++) order[i] = i;
  return order;
}

function arranged(items: readonly Value[], order: Int32Array): Value[] {
  const sorted = new Array<Value>(order.length);
  for (let i = 0; i < order.length; i++) sorted[i] = items[order[i]];
  return sorted;
}

/**
 * The items in a stable order, where `isAfter` compares two positions. A plain top-down merge asks
 * the same questions as the server, so a callback that is no true order gives the same result.
 */
export function mergeSort(
  items: readonly Value[],
  isAfter: (a: number, b: number) => boolean,
): Value[] {
  const order = identityOrder(items.length);
  mergePart(order, new Int32Array(order.length), 0, order.length, isAfter);
  return arranged(items, order);
}

function mergePart(
  order: Int32Array,
  spare: Int32Array,
  start: number,
  end: number,
  isAfter: (a: number, b: number) => boolean,
): void {
  const middle = (start + end) >> 1;
  if (middle - start > 1) mergePart(order, spare, start, middle, isAfter);
  if (end - middle > 1) mergePart(order, spare, middle, end, isAfter);
  for (let i = start; i < middle; i++) spare[i] = order[i];
  let left = start;
  let right = middle;
  let to = start;
  while (left < middle && right < end) {
    order[to++] = isAfter(spare[left], order[right]) ? order[right++] : spare[left++];
  }
  while (left < middle) order[to++] = spare[left++];
}

const RADIX = 2048;

/** The stable order of whole numbers from 0 up to `span`, found without any comparison. */
function radixOrder(keys: Uint32Array, span: number): Int32Array {
  let order = identityOrder(keys.length);
  let spare: Int32Array = new Int32Array(keys.length);
  for (let shift = 0; 2 ** shift <= span; shift += Math.log2(RADIX)) {
    const starts = new Int32Array(RADIX + 1);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) % RADIX) + 1]++;
    for (let digit = 1; digit < RADIX; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < keys.length; i++)
      spare[starts[(keys[order[i]] >>> shift) % RADIX]++] = order[i];
    [order, spare] = [spare, order];
  }
  return order;
}

function sortByNumbers(items: readonly Value[], numbers: Float64Array): Value[] {
  let [low, high, isWhole] = [Infinity, -Infinity, numbers.length > RADIX / 4];
  for (let i = 0; isWhole && i < numbers.length; i++) {
    isWhole = Number.isInteger(numbers[i]);
    low = Math.min(low, numbers[i]);
    high = Math.max(high, numbers[i]);
  }
  if (!isWhole || high - low >= 2 ** 32) return mergeSort(items, (a, b) => numbers[a] > numbers[b]);
  const keys = new Uint32Array(numbers.length);
  for (let i = 0; i < keys.length; i++) keys[i] = numbers[i] - low;
  return arranged(items, radixOrder(keys, high - low));
}

export function sortByKeys(
  items: readonly Value[],
  keys: readonly Value[],
  reverse: boolean,
): Value[] {
  if (keys.every((key) => typeof key === 'string')) {
    return mergeSort(items, reverse ? (a, b) => keys[a] < keys[b] : (a, b) => keys[a] > keys[b]);
  }
  const sign = reverse ? -1 : 1;
  const numbers = new Float64Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === 'number') numbers[i] = sign * key;
    else if (key instanceof Float) numbers[i] = sign * key.value;
    else return mergeSort(items, (a, b) => sign * compareItems(keys[a], keys[b]) > 0);
  }
  return sortByNumbers(items, numbers);
}
