// The stored things and rooms of one collection: their ids, and which of them are still alive.
//
// The store counts references from stored data. What loses its last one is not dropped at once,
// since a variable may hold it or the query may store it again. It goes to limbo, keeps its id, and
// no longer counts for what it holds. `sweep` drops what is in limbo when a query ends.
import { List } from './containers.ts';
import type { Execution } from './execution.ts';
import { holdsAny, LimboParents } from './holding.ts';
import { IdTable } from './id-table.ts';
import { warnOfFlaw } from './list-flaws.ts';
import type { StoreObserver } from './observer.ts';
import type { Quota } from './quota.ts';
import {
  contentsOf,
  NOTHING,
  pushContents,
  pushReferences,
  reach,
  type Reference,
} from './reach.ts';
import { Room } from './room.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

/** The `refs` of what is in limbo. */
const IN_LIMBO = -1;
const MIN_TO_SEARCH = 10_000;
const MAX_RECURSION = 64;

export class Store {
  /** Things, rooms and tasks share this counter. */
  nextId = 1;
  readonly things = new IdTable<Thing>();
  readonly rooms = new Map<number, Room>();
  readonly roomsByName = new Map<string, Room>();
  /** Rises when a thing may have become an instance without getting a new id. */
  retypings = 0;
  observer: StoreObserver | null = null;
  /** The one that is running on this collection, for warnings. */
  query: Execution | null = null;
  /** Of the node that it belongs to. */
  quota: Quota | null = null;
  onRoomDropped: ((room: Room) => void) | null = null;

  /** What got its id, until the observer can be told. */
  private readonly added: (Thing | Room)[] = [];
  /** What lost its last reference since the last `settle`. */
  private released: (Thing | Room)[] = [];
  /** May also list what has come back since. */
  private limbo: (Thing | Room)[] = [];
  private limboParents: LimboParents | null = null;
  /** How often a thing lost a reference but not its last, which is how a cycle gets cut off. */
  private suspects = 0;
  private sizeAtLastSearch = 0;

  /** Counts a new reference from stored data, and gives ids: parent first, depth first. */
  retain(value: Value): void {
    if (typeof value !== 'object' || value === null) return;
    this.retainWithin(value, MAX_RECURSION);
    if (this.added.length === 0) return;
    for (const item of this.added.splice(0)) this.observer?.added(item);
  }

  /** Takes back a reference that `retain` counted. */
  release(value: Value): void {
    if (typeof value !== 'object' || value === null) return;
    if (!(value instanceof Thing || value instanceof Room)) this.releaseAll(contentsOf(value));
    else if (value.refs <= 0) return;
    else if (--value.refs === 0) this.released.push(value);
    else this.suspects++;
  }

  /**
   * Enters a thing or room under a known id, for loading saved data. It starts in limbo, so the
   * first `retain` of it also counts what it holds.
   */
  restore(item: Thing | Room, id: number): void {
    this.register(item, id);
    this.retypings++;
    item.refs = IN_LIMBO;
    this.limbo.push(item);
    if (id >= this.nextId) this.nextId = id + 1;
  }

  /** Call before changing a stored thing: one in limbo must count its values again first. */
  beforeWrite(thing: Thing): void {
    if (thing.refs !== IN_LIMBO) return;
    this.limboParents = null;
    this.retain(thing);
    this.release(thing);
  }

  /** Whether stored data or one of the held values, such as the variables, leads to it. */
  isAlive(item: Thing | Room, held: () => readonly Value[]): boolean {
    this.settle();
    if (item.refs > 0) return true;
    this.limboParents ??= new LimboParents();
    return holdsAny(held(), this.limboParents.lineage(item, this.limbo));
  }

  /** The things `among` that are stored, and then all that only the held values lead to. */
  liveThings(held: readonly Value[], among: readonly Thing[] = this.things.all()): Thing[] {
    this.settle();
    const things = among.filter((thing) => thing.refs > 0);
    reach(held, (value) => {
      if (!(value instanceof Thing)) return true;
      if (value.refs > 0) return false;
      things.push(value);
      return true;
    });
    return things;
  }

  /** Drops what nothing refers to. Call it when no variables are left. */
  sweep(): void {
    const hasGrown = this.things.size > MIN_TO_SEARCH + 2 * this.sizeAtLastSearch;
    if (hasGrown && this.suspects > MIN_TO_SEARCH) this.releaseCycles();
    for (let item = this.released.pop(); item !== undefined; item = this.released.pop()) {
      if (item.refs !== 0 || item.store === null) continue;
      if (item instanceof Thing) this.releaseAll(item.values);
      this.drop(item);
    }
    if (this.limbo.length === 0) return;
    const { limbo } = this;
    this.limbo = [];
    this.limboParents = null;
    for (const item of limbo) if (item.refs === IN_LIMBO) this.drop(item);
  }

  nameRoom(room: Room, name: string | null): void {
    const before = room.name;
    if (before !== null) this.roomsByName.delete(before);
    room.name = name;
    if (name !== null) this.roomsByName.set(name, room);
    this.observer?.roomRenamed(room, before);
  }

  private register(item: Thing | Room, id: number): void {
    item.id = id;
    item.store = this;
    if (item instanceof Thing) this.things.add(id, item);
    else this.rooms.set(id, item);
  }

  private drop(item: Thing | Room): void {
    item.store = null;
    item.refs = 0;
    if (item instanceof Thing) this.things.delete(item.id);
    else {
      this.rooms.delete(item.id);
      if (item.name !== null && this.roomsByName.get(item.name) === item) {
        this.roomsByName.delete(item.name);
      }
      this.onRoomDropped?.(item);
    }
    this.observer?.dropped(item);
  }

  /** Counts one reference, and gives the values that must be counted because of it. */
  private count(value: Reference): readonly Value[] {
    if (!(value instanceof Thing || value instanceof Room)) {
      if (value instanceof List && value.flaw && this.query) warnOfFlaw(this.query, value);
      return contentsOf(value);
    }
    if (value.store === null) {
      this.register(value, this.nextId++);
      if (this.observer !== null) this.added.push(value);
    } else if (value.refs !== IN_LIMBO) {
      value.refs++;
      return NOTHING;
    }
    value.refs = 1;
    if (value instanceof Room) return NOTHING;
    value.orderedKeys();
    return value.values;
  }

  /** Recursion is quicker, but a chain of things can be any length: past `levels` it takes a stack. */
  private retainWithin(value: Reference, levels: number): void {
    const inside = this.count(value);
    if (levels > 0) {
      for (let i = 0; i < inside.length; i++) {
        const inner = inside[i];
        if (typeof inner === 'object' && inner !== null) this.retainWithin(inner, levels - 1);
      }
      return;
    }
    const pending: Reference[] = [];
    pushReferences(pending, inside);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      pushReferences(pending, this.count(next));
    }
  }

  private releaseAll(values: readonly Value[]): void {
    for (let i = 0; i < values.length; i++) this.release(values[i]);
  }

  /** Moves what has no references to limbo. This waits, so that moving a big tree costs nothing. */
  private settle(): void {
    for (let item = this.released.pop(); item !== undefined; item = this.released.pop()) {
      if (item.refs === 0) this.moveToLimbo(item);
    }
  }

  private moveToLimbo(item: Thing | Room): void {
    item.refs = IN_LIMBO;
    this.limbo.push(item);
    if (item instanceof Thing) this.releaseAll(item.values);
  }

  /** Finds things that only keep each other alive. As on the server, this runs now and then. */
  private releaseCycles(): void {
    this.settle();
    const things = this.things.all().filter((thing) => thing.refs > 0);
    // What is left after taking away the references among things comes from outside: the
    // collection, an enum or a task.
    const countAmongThings = (step: number): void => {
      const pending: Reference[] = [];
      for (const thing of things) {
        pushReferences(pending, thing.values);
        for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
          if (next instanceof Thing) next.refs += step;
          else pushContents(pending, next);
        }
      }
    };
    countAmongThings(-1);
    const roots = things.filter((thing) => thing.refs > 0);
    countAmongThings(1);

    const reached = reach(roots, () => true);
    for (const thing of things) if (thing.mark !== reached) this.moveToLimbo(thing);
    this.settle();
    this.suspects = 0;
    this.sizeAtLastSearch = this.things.size - this.limbo.length;
  }
}
