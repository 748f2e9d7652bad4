// Applies records. It goes round the write path: a record is what came out of it, with
// restrictions checked, relations kept and garbage found, so here nothing is decided again.
import { MsgpackReader } from '../../../base/msgpack-reader.ts';
import { ProtocolError } from '../../../base/protocol-error.ts';
import { adoptValues, setOwner } from '../../model/construct.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { Room } from '../../model/room.ts';
import type { Store } from '../../model/store.ts';
import type { Thing } from '../../model/thing.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { uncount } from './counting.ts';
import { check, found, Op, type Datum } from './format.ts';
import type { Key } from './listing.ts';
import { listingOfKind } from './listings.ts';
import { RecordReader } from './record-reader.ts';

const MAX_SPREAD = 1000;
/** Ordinary data takes fewer bytes of memory than this for each byte of its record. */
const MAX_EXPANSION = 32;

/**
 * Throws a ProtocolError on data that it cannot read, and the engine is of no use after that.
 * Tasks and modules follow only at `engine.refresh()`, which can wait for the last record.
 */
export function applyRecord(engine: RunningNode, chunks: Uint8Array[]): void {
  const reader = new RecordReader(engine);
  try {
    for (const chunk of chunks) {
      engine.quota.charge(MAX_EXPANSION * chunk.length);
      reader.input = new MsgpackReader(chunk);
      while (!reader.input.done) applyOperation(reader, reader.int());
    }
  } catch (cause) {
    // Data from a file can be anything, and the parser or the schema may be the one to object.
    if (cause instanceof ProtocolError) throw cause;
    throw new ProtocolError(`the saved data is not valid: ${(cause as Error).message}`, { cause });
  }
  reader.finish();
}

function applyOperation(reader: RecordReader, op: number): void {
  const { engine } = reader;
  switch (op) {
    case Op.thing:
      return fillThing(reader, reader.thing(reader.int()));
    case Op.counters:
      engine.lastChangeId = Math.max(engine.lastChangeId, reader.int());
      engine.nextId = reader.int();
      return;
    case Op.scope:
      return reader.enter(reader.int());
    case Op.define: {
      const listing = listingOfKind(reader.int());
      const [key, data] = [reader.datum() as Key, reader.datum()];
      check(listing.form([key, data]), 'a listing has the wrong form');
      return listing.put(reader, key, data as Datum[]);
    }
    case Op.undefine:
      return listingOfKind(reader.int()).remove?.(reader, reader.datum() as Key);
    case Op.nextId:
      reader.collection.store.nextId = reader.int();
      return;
    case Op.room: {
      const [room, name] = [reader.room(reader.int()), reader.value()];
      check(name === null || typeof name === 'string', 'a room has a name that is no text');
      return nameRoom(room, name);
    }
    case Op.drop:
      return drop(reader.collection.store, reader.int());
    case Op.clear: {
      const { store } = reader.collection;
      for (const { id } of [...store.things.all(), ...store.rooms.values()]) drop(store, id);
      return;
    }
    default:
      return editThing(reader, op, reader.knownThing(reader.int()), reader.string());
  }
}

function fillThing(reader: RecordReader, thing: Thing): void {
  const store = thing.store!;
  for (const value of thing.values) {
    uncount(value);
    setOwner(value, null);
  }
  reader.fill(thing);
  for (const value of adoptValues(thing).values) store.retain(value);
}

function editThing(reader: RecordReader, op: number, thing: Thing, key: string): void {
  const { values, shape } = thing;
  const index = shape.indexOf(key);
  if (op === Op.addKey) {
    check(index < 0 && shape.type === null, 'a key cannot be added');
    thing.ownShape().append(key);
    values.push(null);
    return;
  }
  check(index >= 0, 'a key is missing');
  const value = values[index];
  if (op === Op.splice && value instanceof List) return splice(reader, value);
  if (op === Op.members && value instanceof ThingSet) return changeMembers(reader, value);
  uncount(value);
  setOwner(value, null);
  if (op === Op.property) {
    values[index] = reader.value();
    setOwner(values[index], thing, key, shape.type?.fields[index]);
    return thing.store!.retain(values[index]);
  }
  check(op === Op.deleteKey && shape.type === null, 'an operation does not fit');
  values[index] = values.at(-1)!;
  values.pop();
  thing.ownShape().removeAt(index);
}

function splice(reader: RecordReader, list: List): void {
  const { items } = list;
  const [start, count] = [reader.int(), reader.int()];
  check(start >= 0 && count >= 0 && start + count <= items.length, 'a splice is out of range');
  const inserted = reader.values(reader.count(), 1);
  for (let i = start; i < start + count; i++) uncount(items[i]);
  for (const item of inserted) reader.collection.store.retain(item);
  if (inserted.length <= MAX_SPREAD) items.splice(start, count, ...inserted);
  else list.items = items.slice(0, start).concat(inserted, items.slice(start + count));
}

function changeMembers(reader: RecordReader, set: ThingSet): void {
  for (let left = reader.count(); left > 0; left--) {
    const id = reader.int();
    const member = reader.thing(Math.abs(id));
    check(id > 0 ? set.insert(member) : set.erase(member), 'a set does not have what it should');
    member.refs += Math.sign(id);
  }
}

/** Two rooms may have swapped names, so a name is taken from a room only while it is still its own. */
function nameRoom(room: Room, name: string | null): void {
  const { roomsByName } = room.store!;
  if (room.name !== null && roomsByName.get(room.name) === room) roomsByName.delete(room.name);
  room.name = name;
  if (name !== null) roomsByName.set(name, room);
}

function drop(store: Store, id: number): void {
  const item = found(store.things.get(id) ?? store.rooms.get(id), 'thing');
  if (item instanceof Room) {
    nameRoom(item, null);
    store.rooms.delete(id);
    store.onRoomDropped?.(item);
  } else {
    item.values.forEach(uncount);
    store.things.delete(id);
  }
  item.store = null;
  item.refs = 0;
}
