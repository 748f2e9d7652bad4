// Every value of the language, and how to tell them apart.
//
// An int is a `number` while it is safe and a `bigint` beyond, never both, so `===` compares ints.
// A `string` is a byte string. A float and bytes have a wrapper. `undefined` is never a value.
import type { Kind } from '../../language/kinds.ts';
import type { Int } from '../../language/limits.ts';
import type { Regex } from '../../language/regex.ts';
import type { Closure } from './closure.ts';
import { List, type ThingSet } from './containers.ts';
import type { DateTime } from './datetime/datetime.ts';
import type { Bytes, ErrorValue, Float, MpData } from './scalars.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';

export type Value =
  | null
  | boolean
  | Int
  | string
  | Float
  | Bytes
  | MpData
  | ErrorValue
  | Regex
  | DateTime
  | List
  | ThingSet
  | Thing
  | Closure
  | Special;

export function kindOf(value: Value): Kind {
  if (typeof value === 'string') return 'str';
  if (typeof value === 'object') {
    if (value instanceof Thing) return value.shape.type === null ? 'thing' : 'typed';
    if (value instanceof List) return value.tupleDepth === 0 ? 'list' : 'tuple';
    return value === null ? 'nil' : value.kind;
  }
  return typeof value === 'boolean' ? 'bool' : 'int';
}

/** The name that `type(value)` gives. */
export function typeName(value: Value): string {
  if (value instanceof Thing) return value.shape.type?.name ?? 'thing';
  return value instanceof Special ? value.typeName() : kindOf(value);
}

export function isTruthy(value: Value): boolean {
  if (typeof value !== 'object') return !!value;
  if (value === null) return false;
  if (value instanceof Thing) return value.values.length > 0;
  if (value instanceof List) return value.items.length > 0;
  if (value instanceof Special) return value.isTruthy();
  switch (value.kind) {
    case 'float':
      return value.value !== 0;
    case 'bytes':
    case 'mpdata':
      return value.data.length > 0;
    case 'set':
      return value.size > 0;
    default:
      return value.kind !== 'error';
  }
}
