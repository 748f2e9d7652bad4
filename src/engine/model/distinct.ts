import { equals, toNumber } from './compare.ts';
import { List } from './containers.ts';
import { DateTime } from './datetime/datetime.ts';
import { Bytes } from './scalars.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

/** Equal values have the same key; unequal ones mostly have not. */
function bucketKey(value: Value): unknown {
  if (typeof value === 'string' || value === null || value instanceof Thing) return value;
  if (value instanceof Bytes) return value.data;
  if (value instanceof DateTime) return value.seconds;
  if (value instanceof Special) return value.held ?? value.kind;
  if (value instanceof List) return value.items.slice(0, 8).map(shallowText).join();
  return toNumber(value) ?? 'other';
}

function shallowText(item: Value): unknown {
  if (item instanceof List) return item.items.length;
  const key = bucketKey(item);
  return key instanceof Thing ? key.id : key;
}

/** The values that equal neither an earlier one nor one of `known`. */
export function distinct(values: readonly Value[], known: readonly Value[] = []): Value[] {
  if (known.length === 0 && values.every((value) => typeof value === 'string')) {
    return Array.from(new Set(values));
  }
  const firsts = new Map<unknown, Value>();
  const others = new Map<unknown, Value[]>();
  const isNew = (value: Value): boolean => {
    const key = bucketKey(value);
    const first = firsts.get(key);
    if (first === undefined) {
      firsts.set(key, value);
      return true;
    }
    if (equals(first, value)) return false;
    const bucket = others.get(key) ?? [];
    if (bucket.some((other) => equals(other, value))) return false;
    bucket.push(value);
    others.set(key, bucket);
    return true;
  };
  known.forEach(isNew);
  return values.filter(isNew);
}
