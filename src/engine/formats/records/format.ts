// A record is a run of operations, each a code and then its arguments, all in MessagePack. A
// snapshot is the record that builds a node from nothing, cut into chunks between operations.
// These numbers are stored in people's browsers: add to them, and never change one.
import { ProtocolError } from '../../../base/protocol-error.ts';
import type { Value } from '../../model/value.ts';

export const Op = {
  /** last change id, next id of a collection or user */
  counters: 0,
  /** scope id: what follows is in this scope */
  scope: 1,
  /** kind, key, data */
  define: 2,
  /** kind, key */
  undefine: 3,
  /** next id */
  nextId: 4,
  /** id, shape, values */
  thing: 5,
  /** id, key */
  addKey: 6,
  /** id, key */
  deleteKey: 7,
  /** id, key, value */
  property: 8,
  /** id, key, start, how many go, the items that come */
  splice: 9,
  /** id, key, ids: one that is negative leaves the set */
  members: 10,
  /** id, name */
  room: 11,
  /** id of a thing or room */
  drop: 12,
  /** no arguments: forgets every thing and room */
  clear: 13,
} as const;

/** What MessagePack has no token for is a map with one of these as its only key. */
export const Tag = {
  thing: 0,
  set: 1,
  tuple: 2,
  mpdata: 3,
  error: 4,
  regex: 5,
  datetime: 6,
  timeval: 7,
  closure: 8,
  /** A closure, regex or anonymous type that this record has held before, by its position. */
  again: 9,
  room: 10,
  task: 11,
  member: 12,
  wrap: 13,
  ano: 14,
  /** In the data of a listing: a value of the language. */
  value: 15,
  /** In the data of a listing: text that is no byte string. */
  text: 16,
} as const;

export const ShapeFlag = { sorted: 1, loaded: 2 } as const;

/** A listing as plain data: a JavaScript array is structure, and a `List` is a value. */
export type Datum = Value | Datum[];

export function check(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new ProtocolError(`the saved data is not valid: ${problem}`);
}

export function found<T>(item: T | null | undefined, what: string): T {
  if (item === undefined || item === null) check(false, `it refers to an unknown ${what}`);
  return item;
}
