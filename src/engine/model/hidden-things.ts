// The server notes of each list whether it may hold things, and when it stores the list it gives
// ids only then. It forgets that note for a slice, for the results of `splice` and `values`, and
// for what is put in a `[Type?]`. Copies of such a list lack it too.
import type { List } from './containers.ts';
import { contentsOf } from './reach.ts';
import { Room } from './room.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

export const MISSING_IDS =
  'ThingsDB 1.9.2 gives no id to the new things in a list that came from a slice, `splice` or `values`, or that is a `[Type?]` filled item by item; store its `.map(|item| item)`';

export function hidingThings(list: List): List {
  list.hidesThings = true;
  return list;
}

/** Call before a thing is put in the list. */
export function noteThing(list: List): void {
  if (!list.field?.items?.rule.nillable) list.hidesThings = false;
  else list.hidesThings ||= list.items.every((item) => item === null);
}

export function needsId(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Thing || value instanceof Room) return value.id === 0;
  return contentsOf(value).some(needsId);
}
