import type { List, ThingSet } from './containers.ts';
import type { Room } from './room.ts';
import type { Thing } from './thing.ts';
import type { Value } from './value.ts';

/**
 * Hears of every change to a collection's stored data. A call comes after the change, when new
 * things in it have their ids. The owner of a list or set is `owner`, and its key `ownerKey`.
 */
export interface StoreObserver {
  /** It got its id, and so did all that it holds. Its later changes are reported too. */
  added(item: Thing | Room): void;
  /** Nothing refers to it any more. It still has its id and its values. */
  dropped(item: Thing | Room): void;
  /** `before` is undefined for a new key. */
  propertySet(thing: Thing, key: string, before: Value | undefined, after: Value): void;
  propertyDeleted(thing: Thing, key: string, before: Value): void;
  spliced(list: List, start: number, removed: readonly Value[], inserted: readonly Value[]): void;
  memberAdded(set: ThingSet, member: Thing): void;
  memberRemoved(set: ThingSet, member: Thing): void;
  /** Its type, restriction or fields changed as a whole. It had these keys and values before. */
  reshaped(thing: Thing, keysBefore: readonly string[], valuesBefore: readonly Value[]): void;
  roomRenamed(room: Room, before: string | null): void;
}
