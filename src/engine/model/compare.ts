import { isInt } from '../../language/limits.ts';
import { typeError } from '../../language/query-error.ts';
import { Regex } from '../../language/regex.ts';
import { List, ThingSet } from './containers.ts';
import { DateTime } from './datetime/datetime.ts';
import { ErrorValue, Float, MpData, rawBytes } from './scalars.ts';
import { Special } from './special.ts';
import { markAll } from './thing.ts';
import { typeName, type Value } from './value.ts';

/** An int, float or bool as a JavaScript number; undefined for any other value. */
export function toNumber(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof Float) return value.value;
  return typeof value === 'boolean' || typeof value === 'bigint' ? Number(value) : undefined;
}

function isSubset(small: ThingSet, big: ThingSet): boolean {
  if (small.size > big.size) return false;
  if (small.size * 8 < big.size) return small.things.every((thing) => big.has(thing));
  const mark = markAll(big.things);
  return small.things.every((thing) => thing.mark === mark);
}

/** The `==` of the language. */
export function equals(a: Value, b: Value): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  return equalsInGeneral(a, b);
}

function equalsInGeneral(a: Value, b: Value): boolean {
  // As on the server, a value always equals itself, even a nan.
  if (a === b) return true;
  if (a === null || b === null) return false;
  if (isInt(a) && isInt(b)) return false;

  const number = toNumber(a);
  if (number !== undefined) return number === toNumber(b);
  const bytes = rawBytes(a);
  if (bytes !== undefined) {
    return !(a instanceof MpData || b instanceof MpData) && bytes === rawBytes(b);
  }
  if (a instanceof List) {
    if (!(b instanceof List) || a.items.length !== b.items.length) return false;
    return a.items.every((item, index) => equals(item, b.items[index]));
  }
  if (a instanceof ThingSet) return b instanceof ThingSet && a.size === b.size && isSubset(a, b);
  if (a instanceof DateTime) return b instanceof DateTime && a.seconds === b.seconds;
  if (a instanceof ErrorValue) return b instanceof ErrorValue && a.code === b.code;
  if (a instanceof Regex) return b instanceof Regex && a.text === b.text;
  return a instanceof Special && a.equals(b);
}

function order<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

/**
 * Below zero when `a` comes first, above when `b` does, and NaN when neither holds nor are they
 * equal, as for nan or unrelated sets. Raises for values that have no order.
 */
export function compare(a: Value, b: Value, operator = '<'): number {
  if (typeof a === 'string' && typeof b === 'string') return order(a, b);
  if (isInt(a) && isInt(b)) return order(a, b);
  const [x, y] = [toNumber(a), toNumber(b)];
  if (x !== undefined && y !== undefined) return order(x, y);
  const [s, t] = [rawBytes(a), rawBytes(b)];
  if (s !== undefined && t !== undefined && !(a instanceof MpData || b instanceof MpData)) {
    return order(s, t);
  }
  if (a instanceof DateTime && b instanceof DateTime) return order(a.seconds, b.seconds);
  if (a instanceof ThingSet && b instanceof ThingSet) {
    return (a.size <= b.size ? isSubset(a, b) : isSubset(b, a)) ? a.size - b.size : NaN;
  }
  throw typeError(`\`${operator}\` cannot compare \`${typeName(a)}\` with \`${typeName(b)}\``);
}
