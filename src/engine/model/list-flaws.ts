// Lists that the server gets wrong, which shows once they are stored. It notes of each list whether
// it may hold things, and gives ids only then. It forgets that note for a slice, for the results of
// `splice` and `values`, and for what is put in a `[Type?]`. Copies of such a list lack it too.
import { List, ThingSet } from './containers.ts';
import type { Execution } from './execution.ts';
import { contentsOf } from './reach.ts';
import { Room } from './room.ts';
import { Thing } from './thing.ts';
import { kindOf, type Value } from './value.ts';

export const FLAWED_LISTS =
  'a list from a slice, `splice` or `values`, or in a `[Type?]` that was filled item by item';

export function isContainer(value: Value): boolean {
  return value instanceof List || value instanceof ThingSet;
}

export function withFlaw(list: List, flaw: List['flaw'] = 'hides-things'): List {
  list.flaw = flaw;
  return list;
}

/** Call before a thing is put in the list. */
export function noteThing(list: List): void {
  if (list.field?.items?.rule.nillable) {
    if (!list.flaw && list.items.every((item) => item === null)) withFlaw(list);
  } else if (list.flaw === 'hides-things') list.flaw = null;
}

/** Call before a list of a nillable definition checks a new item. */
export function warnOfMember({ field, owner }: List, item: Value): void {
  if (!field?.items?.rule.type || kindOf(item) !== 'enum') return;
  owner?.store?.query?.warn(
    'ThingsDB 1.9.2 would store this enum member unchecked; the playground refuses it',
  );
}

function needsId(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (value instanceof Thing || value instanceof Room) return value.id === 0;
  return contentsOf(value).some(needsId);
}

/** Call when a list with a flaw gets stored, before its items do. */
export function warnOfFlaw(query: Execution, list: List): void {
  const isShared = list.flaw === 'shares-containers' && list.items.some(isContainer);
  if (!isShared && !needsId(list)) return;
  const what = isShared
    ? 'stores the very lists and sets that `values` gives, and no tuples'
    : `gives no id to the new things in ${FLAWED_LISTS}`;
  query.warn(`ThingsDB 1.9.2 ${what}; add \`.map(|item| item)\``);
}
