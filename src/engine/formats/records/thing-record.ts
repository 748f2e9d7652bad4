// The operations that bring a collection's things and rooms up to date.
import { type Owned, ownerKey } from '../../model/containers.ts';
import { Room } from '../../model/room.ts';
import type { Store } from '../../model/store.ts';
import type { Thing } from '../../model/thing.ts';
import { Op } from './format.ts';
import type { RecordWriter } from './record-writer.ts';
import type { ThingJournal } from './thing-journal.ts';

export function writeAllThings(writer: RecordWriter, store: Store): void {
  for (const thing of store.things.all()) writer.thing(thing);
  for (const room of store.rooms.values()) writeRoom(writer, room);
}

export function writeThingChanges(writer: RecordWriter, journal: ThingJournal): void {
  for (const item of journal.storedNewItems()) {
    if (item instanceof Room) writeRoom(writer, item);
    else writer.thing(item);
  }
  for (const [thing, edits] of journal.things) {
    if (!journal.isKept(thing)) continue;
    if (edits.isRewritten) {
      writer.thing(thing);
      continue;
    }
    for (const { key, isAdded } of edits.keySteps) {
      writeTarget(writer, isAdded ? Op.addKey : Op.deleteKey, thing, key);
    }
    for (const [key, before] of edits.before) {
      // A key that was deleted and added again has lost its value, even if it is the same.
      if (edits.keySteps.length || !isUnchanged(before, thing.get(key))) {
        writeProperty(writer, thing, key);
      }
    }
  }
  writeContainerChanges(writer, journal);
  for (const room of journal.roomNames.keys()) if (journal.isKept(room)) writeRoom(writer, room);
  for (const id of journal.droppedItems.keys()) writer.op(Op.drop).int(id);
}

/** A list or set that is the same object may still have been changed while nothing held it. */
function isUnchanged(before: unknown, after: unknown): boolean {
  return before === after && !(typeof before === 'object' && before !== null && 'owner' in before);
}

/** Whether a list or set is where the last record had it, so that its own steps tell its story. */
function staysInPlace(journal: ThingJournal, container: Owned): boolean {
  if (!journal.isKept(container.owner)) return false;
  const edits = journal.things.get(container.owner!);
  return !edits || !(edits.isRewritten || edits.before.has(ownerKey(container)));
}

function writeContainerChanges(writer: RecordWriter, journal: ThingJournal): void {
  for (const [list, { steps }] of journal.lists) {
    if (!staysInPlace(journal, list)) continue;
    if (!steps) writeProperty(writer, list.owner!, ownerKey(list));
    for (const { start, removed, inserted } of steps ?? []) {
      writeTarget(writer, Op.splice, list.owner!, ownerKey(list));
      writer.out.int(start);
      writer.out.int(removed.length);
      writer.values(inserted);
    }
  }
  for (const [set, { steps }] of journal.sets) {
    if (!staysInPlace(journal, set)) continue;
    if (!steps) {
      writeProperty(writer, set.owner!, ownerKey(set));
      continue;
    }
    writeTarget(writer, Op.members, set.owner!, ownerKey(set));
    const known = steps.filter(({ id }) => journal.willKnow(id));
    writer.values(known.map(({ id, isAdded }) => (isAdded ? id : -id)));
  }
}

function writeTarget(writer: RecordWriter, op: number, thing: Thing, key: string): void {
  writer.op(op).int(thing.id);
  writer.out.str(key);
}

function writeProperty(writer: RecordWriter, thing: Thing, key: string): void {
  const value = thing.get(key);
  if (value === undefined) return;
  writeTarget(writer, Op.property, thing, key);
  writer.value(value);
}

function writeRoom(writer: RecordWriter, room: Room): void {
  writer.op(Op.room).int(room.id);
  writer.value(room.name);
}
