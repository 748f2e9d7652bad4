// The one write path. Every change to an existing thing, list or set passes here, where
// restrictions are checked, relations kept, ids given and the observer told.
//
// The checked functions come first. The `raw` ones below them skip restrictions and relations:
// they are for the two sides of a relation, for migrations, and for loading saved data.
// Locks, and whether the query may change stored data, are the caller's concern.
import { decodeUtf8, isUtf8 } from '../../base/byte-string.ts';
import { isName } from '../../language/names.ts';
import {
  lookupError,
  operationError,
  quoted,
  typeError,
  valueError,
  type QueryError,
} from '../../language/query-error.ts';
import { Cost, spend } from './budget.ts';
import { adoptValues, asItem, asProperty, setOwner } from './construct.ts';
import { checkListSize, List, ThingSet, type Owned } from './containers.ts';
import { noteThing, warnOfMember } from './list-flaws.ts';
import type { Quota } from './quota.ts';
import type { Store } from './store.ts';
import { checkKey, Thing, type Shape } from './thing.ts';
import { typeName, type Value } from './value.ts';
import { lent } from './write-watcher.ts';

export function unknownProperty(thing: Thing, key: string): QueryError {
  const { type, keys } = thing.shape;
  if (!(type ? isName : isUtf8)(key)) return valueError(`${quoted(key)} is not a valid key here`);
  const name = decodeUtf8(key);
  const message = type
    ? `type \`${type.name}\` has no field \`${name}\``
    : `${thing.id ? `thing #${thing.id}` : 'this thing'} has no property \`${name}\``;
  return lookupError(message).because('unknown-property', name, keys);
}

/** The quota of a stored thing, when a write to it may be the one that does not fit. */
function dueQuota(thing: Thing | null): Quota | null | undefined {
  return thing?.store?.quota?.due;
}

/** Checks a value for a key without changing anything, and gives what the thing would hold. */
export function admitProperty(thing: Thing, key: string, index: number, value: Value): Value {
  const { type, restriction } = thing.shape;
  dueQuota(thing)?.admit([value], index < 0 ? [] : [thing.values[index]]);
  if (type !== null) {
    if (index < 0) throw unknownProperty(thing, key);
    return type.fields[index].admit(value, thing);
  }
  if (index < 0) checkKey(key);
  const admitted = asProperty(value);
  restriction?.check(admitted);
  return admitted;
}

/** Stores what `admitProperty` gave. `index` is the key's position, or -1 for a new key. */
export function putProperty(thing: Thing, key: string, index: number, admitted: Value): void {
  const relation = thing.shape.type?.fields[index].relation;
  if (relation) relation.assign(thing, admitted);
  else if (index < 0) rawAddProperty(thing, key, admitted);
  else rawReplaceProperty(thing, index, admitted);
}

/** Raises when the property holds a list or set that is being walked or changed. */
export function checkReplaceable(thing: Thing, index: number): void {
  const held = thing.values[index];
  if (
    typeof held !== 'object' ||
    !(held instanceof List || held instanceof ThingSet) ||
    held.locks === 0
  )
    return;
  const name = decodeUtf8(thing.shape.keys[index]);
  throw operationError(
    `the ${held.kind} in \`${name}\` cannot go while it is being walked or changed`,
  ).because('in-use');
}

/** Sets a property, and gives the value that the thing now holds. */
export function setProperty(
  thing: Thing,
  key: string,
  value: Value,
  index = thing.shape.indexOf(key),
): Value {
  if (index >= 0) checkReplaceable(thing, index);
  putProperty(thing, key, index, admitProperty(thing, key, index, value));
  return thing.values[index < 0 ? thing.values.length - 1 : index];
}

/** Removes a property of a plain thing, and gives its value. */
export function deleteProperty(thing: Thing, key: string): Value {
  const index = thing.shape.indexOf(key);
  if (index < 0) throw unknownProperty(thing, key);
  const { store, values } = thing;
  lent.watcher?.property(thing, key);
  store?.beforeWrite(thing);
  const before = values[index];
  const last = values.pop() as Value;
  if (index < values.length) values[index] = last;
  thing.ownShape().removeAt(index);
  setOwner(before, null);
  store?.release(before);
  store?.observer?.propertyDeleted(thing, key, before);
  return before;
}

/** Checks a value for a list without changing anything, and gives what the list would hold. */
function admitItem(list: List, value: Value): Value {
  const item = asItem(value);
  if (list.field?.items?.rule.nillable) warnOfMember(list, item);
  // A future would become nil, but a restriction refuses it first.
  list.field?.items?.check(item ?? value);
  if (item instanceof Thing) noteThing(list);
  return item;
}

/** Replaces `count` items from `start` by the values, all or none. Gives the removed items. */
export function spliceList(
  list: List,
  start: number,
  count: number,
  values: readonly Value[],
): Value[] {
  const inserted = values.map((value) => admitItem(list, value));
  dueQuota(list.owner)?.admit(inserted, list.items.slice(start, start + count));
  return rawSplice(list, start, count, inserted);
}

/**
 * Inserts values, all or none, where the code for each sees the ones before it in the list:
 * `a.push(1, a.len())` counts the 1. New things get their ids only once all are there.
 */
export function insertInTurn(list: List, at: number, first: Value, rest: (() => Value)[]): void {
  const { owner } = list;
  const admitted = [admitItem(list, first)];
  const counted: Value[] = [];
  let shown = 0;
  try {
    for (const next of rest) {
      const item = admitted[shown];
      list.index = null;
      lent.watcher?.splice(list, at + shown, 0, 1);
      list.items.splice(at + shown++, 0, item);
      // The code may remove the whole list, which releases all that is in it at that moment.
      if (list.owner?.store && !(item instanceof Thing && item.store === null)) {
        storeOf(list)?.retain(item);
        counted.push(item);
      }
      admitted.push(admitItem(list, next()));
    }
  } finally {
    const store = list.owner === owner ? storeOf(list) : null;
    list.index = null;
    lent.watcher?.splice(list, at, shown, 0);
    list.items.splice(at, shown);
    for (const item of counted) store?.release(item);
  }
  dueQuota(list.owner)?.admit(admitted);
  rawSplice(list, at, 0, admitted);
}

export function pushItem(list: List, value: Value): void {
  const item = admitItem(list, value);
  checkListSize(list.items.length + 1);
  spend(Cost.item);
  dueQuota(list.owner)?.admit([item]);
  const store = beforeListWrite(list);
  lent.watcher?.splice(list, list.items.length, 0, 1);
  list.items.push(item);
  if (store === null) return;
  store.retain(item);
  store.observer?.spliced(list, list.items.length - 1, [], [item]);
}

export function setItem(list: List, index: number, value: Value): Value {
  const item = admitItem(list, value);
  dueQuota(list.owner)?.admit([item], [list.items[index]]);
  const store = beforeListWrite(list);
  const before = list.items[index];
  lent.watcher?.splice(list, index, 1, 1);
  list.items[index] = item;
  if (store !== null) {
    store.retain(item);
    store.release(before);
    store.observer?.spliced(list, index, [before], [item]);
  }
  return item;
}

export function fillList(list: List, value: Value): void {
  const item = admitItem(list, value);
  const { length } = list.items;
  dueQuota(list.owner)?.admit([item], list.items);
  if (beforeListWrite(list) === null && !lent.watcher) list.items.fill(item);
  else rawSplice(list, 0, length, new Array<Value>(length).fill(item));
}

/** Removes the items at these rising positions, in one pass however many there are. */
export function removeItems(list: List, positions: readonly number[]): Value[] {
  const store = beforeListWrite(list);
  const { items } = list;
  const removed = positions.map((position) => items[position]);
  if (lent.watcher) for (const at of positions.toReversed()) lent.watcher.splice(list, at, 1, 0);
  let kept = positions[0] ?? items.length;
  for (let from = kept, next = 0; from < items.length; from++) {
    if (from === positions[next]) next++;
    else items[kept++] = items[from];
  }
  items.length = kept;
  if (store === null) return removed;
  // Reported from the back and in runs, so that each position is right when its turn comes.
  for (let end = positions.length, start = end - 1; end > 0; end = start--) {
    while (start > 0 && positions[start - 1] === positions[start] - 1) start--;
    store.observer?.spliced(list, positions[start], removed.slice(start, end), []);
  }
  for (const item of removed) store.release(item);
  return removed;
}

export function asMember(value: Value): Thing {
  if (value instanceof Thing) return value;
  throw typeError(`a set holds only things, and this is of type \`${typeName(value)}\``);
}

/** Checks a value for a set without changing anything. */
export function admitMember({ field, owner }: ThingSet, value: Value): Thing {
  const thing = asMember(value);
  field?.items?.check(thing);
  dueQuota(owner)?.admit([thing]);
  if (owner !== null) field?.relation?.checkLink(owner);
  return thing;
}

/** Adds a thing that `admitMember` gave, and tells whether it is new. */
export function addMember(set: ThingSet, thing: Thing): boolean {
  const relation = set.field?.relation;
  return relation ? relation.add(set, thing) : rawAddMember(set, thing);
}

/** Tells whether the thing was there. */
export function removeMember(set: ThingSet, thing: Thing): boolean {
  const relation = set.field?.relation;
  return relation ? relation.remove(set, thing) : rawRemoveMember(set, thing);
}

function beforeListWrite(list: List): Store | null {
  list.index = null;
  return storeOf(list);
}

function storeOf({ owner }: Owned): Store | null {
  if (owner === null || owner.store === null) return null;
  owner.store.beforeWrite(owner);
  return owner.store;
}

/** The value must be one that nobody else owns; see `asProperty`. */
export function rawAddProperty(thing: Thing, key: string, value: Value): void {
  const { store } = thing;
  spend(4 * Cost.item + key.length);
  store?.beforeWrite(thing);
  lent.watcher?.property(thing, key);
  thing.ownShape().append(key);
  thing.values.push(value);
  setOwner(value, thing, key);
  store?.retain(value);
  store?.observer?.propertySet(thing, key, undefined, value);
}

export function rawReplaceProperty(thing: Thing, index: number, value: Value): void {
  const { store, shape } = thing;
  const key = shape.keys[index];
  const before = thing.values[index];
  store?.beforeWrite(thing);
  lent.watcher?.property(thing, key);
  thing.values[index] = value;
  setOwner(before, null);
  setOwner(value, thing, key, shape.type?.fields[index]);
  if (store === null) return;
  store.retain(value);
  store.release(before);
  store.observer?.propertySet(thing, key, before, value);
}

/** Gives a thing another shape and values at once. It may keep its own lists and sets among them. A migration gives `formerType`, since the shape that its type has left behind is plain by now. */
export function rawReshape(
  thing: Thing,
  shape: Shape,
  values: Value[],
  formerType = thing.shape.type,
): void {
  const { store, values: valuesBefore } = thing;
  const keysBefore = thing.shape.keys;
  lent.watcher?.reshape(thing, formerType);
  store?.beforeWrite(thing);
  if (store !== null && shape.type !== null && shape.type !== formerType) store.retypings++;
  for (const value of valuesBefore) setOwner(value, null);
  thing.shape = shape;
  thing.values = values;
  adoptValues(thing);
  if (store === null) return;
  // A value that stays in its place needs no counting, which spares a walk over a big list.
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== valuesBefore[i]) store.retain(values[i]);
  }
  for (let i = 0; i < valuesBefore.length; i++) {
    if (values[i] !== valuesBefore[i]) store.release(valuesBefore[i]);
  }
  store.observer?.reshaped(thing, keysBefore, valuesBefore);
}

const MAX_SPREAD = 1000;

export function rawSplice(list: List, start: number, count: number, inserted: Value[]): Value[] {
  checkListSize(list.items.length - count + inserted.length);
  spend(inserted.length * Cost.item);
  const store = beforeListWrite(list);
  const { items } = list;
  lent.watcher?.splice(list, start, count, inserted.length);
  let removed: Value[];
  if (count === 1 && inserted.length === 0 && (start === 0 || start === items.length - 1)) {
    removed = [(start === 0 ? items.shift() : items.pop()) as Value];
  } else if (start === items.length && inserted.length < items.length) {
    removed = [];
    for (const item of inserted) items.push(item);
  } else if (inserted.length <= MAX_SPREAD) {
    removed = items.splice(start, count, ...inserted);
  } else {
    removed = items.slice(start, start + count);
    // Readers hold `items` only while the list is locked, so it can be replaced in one go.
    list.items = items.slice(0, start).concat(inserted, items.slice(start + count));
  }
  if (store === null) return removed;
  for (const item of inserted) store.retain(item);
  for (const item of removed) store.release(item);
  if (removed.length || inserted.length) store.observer?.spliced(list, start, removed, inserted);
  return removed;
}

export function rawAddMember(set: ThingSet, thing: Thing): boolean {
  spend(3 * Cost.item);
  const store = storeOf(set);
  lent.watcher?.member(set, thing, true);
  if (!set.insert(thing)) return false;
  store?.retain(thing);
  store?.observer?.memberAdded(set, thing);
  return true;
}

export function rawRemoveMember(set: ThingSet, thing: Thing): boolean {
  const store = storeOf(set);
  lent.watcher?.member(set, thing, false);
  if (!set.erase(thing)) return false;
  store?.release(thing);
  store?.observer?.memberRemoved(set, thing);
  return true;
}
