// Notes where a collection's things changed. New values are not copied here: they are read when
// the record is written, so a million writes to one property cost one entry.
import type { List, ThingSet } from '../../model/containers.ts';
import type { StoreObserver } from '../../model/observer.ts';
import type { Room } from '../../model/room.ts';
import type { Store } from '../../model/store.ts';
import type { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';

/** Steps are kept while they are fewer than this, or than twice the size of what they change. */
const MIN_STEP_LIMIT = 1000;
/** Replaying a splice that moves later items takes time in proportion to the list. */
const MAX_SHIFTS = 64;

export interface ThingEdits {
  /** The first value of each key that was touched; undefined when the key is new. */
  before: Map<string, Value | undefined>;
  /** Keys that came and went, in order, since that decides where each key ends up. */
  keySteps: { key: string; isAdded: boolean }[];
  /** Write all of it instead. */
  isRewritten: boolean;
  /** Its type or restriction may be another now. */
  isReshaped: boolean;
}

export interface Splice {
  start: number;
  removed: Value[];
  inserted: Value[];
}

/** `steps` is null when writing the whole container is cheaper. */
export interface ContainerEdits<Step> {
  steps: Step[] | null;
  growth: number;
}

interface ListEdits extends ContainerEdits<Splice> {
  volume: number;
  shifts: number;
}

export interface MemberStep {
  /** A thing that is dropped and stored again gets another id, so this is the one it had. */
  id: number;
  member: Thing;
  isAdded: boolean;
}

export class ThingJournal implements StoreObserver {
  private readonly newItems: (Thing | Room)[] = [];
  /** What the last record still had. */
  readonly droppedItems = new Map<number, Thing | Room>();
  readonly things = new Map<Thing, ThingEdits>();
  readonly lists = new Map<List, ListEdits>();
  readonly sets = new Map<ThingSet, ContainerEdits<MemberStep>>();
  readonly roomNames = new Map<Room, string | null>();
  readonly store: Store;
  readonly firstNewId: number;
  private expectedCount: number;

  constructor(store: Store) {
    this.store = store;
    this.firstNewId = store.nextId;
    this.expectedCount = store.things.size + store.rooms.size;
  }

  /** False when things came in by another way than the write path, as those of a dump do. */
  get isComplete(): boolean {
    return this.expectedCount === this.store.things.size + this.store.rooms.size;
  }

  /** Whether the last record had it and it is still there, so that its edits matter. */
  isKept(item: Thing | Room | null): boolean {
    return item !== null && item.store === this.store && item.id < this.firstNewId;
  }

  added(item: Thing | Room): void {
    this.expectedCount++;
    this.newItems.push(item);
  }

  dropped(item: Thing | Room): void {
    this.expectedCount--;
    if (item.id < this.firstNewId) this.droppedItems.set(item.id, item);
  }

  propertySet(thing: Thing, key: string, before: Value | undefined): void {
    const edits = this.touch(thing, key, before);
    if (edits && before === undefined) addKeyStep(edits, thing, key, true);
  }

  propertyDeleted(thing: Thing, key: string, before: Value): void {
    const edits = this.touch(thing, key, before);
    if (edits) addKeyStep(edits, thing, key, false);
  }

  reshaped(thing: Thing, keysBefore: readonly string[], valuesBefore: readonly Value[]): void {
    if (!this.isKept(thing)) return;
    const edits = this.editsOf(thing);
    edits.isRewritten = edits.isReshaped = true;
    valuesBefore.forEach((value, index) => this.touch(thing, keysBefore[index], value));
    for (const key of thing.shape.keys) this.touch(thing, key, undefined);
  }

  spliced(list: List, start: number, removed: readonly Value[], inserted: readonly Value[]): void {
    if (!this.isKept(list.owner)) return;
    let edits = this.lists.get(list);
    if (!edits) this.lists.set(list, (edits = { steps: [], growth: 0, volume: 0, shifts: 0 }));
    edits.growth += inserted.length - removed.length;
    if (!edits.steps) return;

    const last = edits.steps.at(-1);
    const extendsLast = last && start === last.start + last.inserted.length;
    const takesNext = last && start === last.start && !last.inserted.length;
    if (last && (extendsLast || takesNext)) {
      for (const item of removed) last.removed.push(item);
      for (const item of inserted) last.inserted.push(item);
    } else {
      edits.steps.push({ start, removed: removed.slice(), inserted: inserted.slice() });
      const isAtEnd = start + inserted.length === list.items.length;
      if (removed.length !== inserted.length && !isAtEnd) edits.shifts++;
    }
    edits.volume += 1 + inserted.length / 2;
    if (edits.shifts > MAX_SHIFTS || edits.volume > stepLimit(list.items.length))
      edits.steps = null;
  }

  memberAdded(set: ThingSet, member: Thing): void {
    this.addMemberStep(set, member, true);
  }

  memberRemoved(set: ThingSet, member: Thing): void {
    this.addMemberStep(set, member, false);
  }

  roomRenamed(room: Room, before: string | null): void {
    if (this.isKept(room) && !this.roomNames.has(room)) this.roomNames.set(room, before);
  }

  /** The new things and rooms that are still stored, each once. */
  storedNewItems(): (Thing | Room)[] {
    const items = this.newItems.filter((item) => item.store === this.store);
    const ascends = items.every((item, at) => at === 0 || items[at - 1].id < item.id);
    return ascends ? items : [...new Set(items)];
  }

  /** Whether a replica will have something under this id while it applies the record. */
  willKnow(id: number): boolean {
    return id < this.firstNewId || this.store.things.get(id) !== undefined;
  }

  private addMemberStep(set: ThingSet, member: Thing, isAdded: boolean): void {
    if (!this.isKept(set.owner)) return;
    let edits = this.sets.get(set);
    if (!edits) this.sets.set(set, (edits = { steps: [], growth: 0 }));
    edits.growth += isAdded ? 1 : -1;
    const count = edits.steps?.push({ id: member.id, member, isAdded }) ?? 0;
    if (count > stepLimit(set.size)) edits.steps = null;
  }

  private touch(thing: Thing, key: string, before: Value | undefined): ThingEdits | undefined {
    if (!this.isKept(thing)) return undefined;
    const edits = this.editsOf(thing);
    if (!edits.before.has(key)) edits.before.set(key, before);
    return edits;
  }

  private editsOf(thing: Thing): ThingEdits {
    let edits = this.things.get(thing);
    if (!edits) {
      edits = { before: new Map(), keySteps: [], isRewritten: false, isReshaped: false };
      this.things.set(thing, edits);
    }
    return edits;
  }
}

function stepLimit(size: number): number {
  return MIN_STEP_LIMIT + 2 * size;
}

function addKeyStep(edits: ThingEdits, thing: Thing, key: string, isAdded: boolean): void {
  // A key that came and went again needs no memory, or adding and deleting in a loop would grow.
  if (!isAdded && edits.before.get(key) === undefined) edits.before.delete(key);
  if (edits.isRewritten) return;
  edits.isRewritten = edits.keySteps.push({ key, isAdded }) > stepLimit(thing.values.length);
}
