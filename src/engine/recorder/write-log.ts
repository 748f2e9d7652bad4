// Notes what each write replaces. With that, the contents of a container at any step follow from
// its contents at the end, and what the run never wrote to costs nothing.
import { Cost } from '../model/budget.ts';
import type { List, ThingSet } from '../model/containers.ts';
import { Thing } from '../model/thing.ts';
import type { TypeDef } from '../model/type.ts';
import type { Value } from '../model/value.ts';
import type { WriteWatcher } from '../model/write-watcher.ts';
import { keep, type Container, type Kept } from './kept.ts';

export interface Splice {
  step: number;
  sizeBefore: number;
  start: number;
  removed: readonly Kept[];
  insertCount: number;
}

/** The key of a property, or the member of a set. */
export type Key = string | Thing;

export interface KeyWrite {
  step: number;
  sizeBefore: number;
  key: Key;
  /** Undefined for a key that was not there. */
  before: Kept | undefined;
}

/** A thing as it was before its type or all of its fields changed. */
export interface Reshape {
  step: number;
  sizeBefore: number;
  type: TypeDef | null;
  keys: readonly string[];
  values: readonly Value[];
}

export interface KeyedHistory {
  /** Its keys before the first write. */
  firstKeys: readonly Key[];
  writes: (KeyWrite | Reshape)[];
}

/** The recording that the writes belong to. */
export interface WriteClock {
  /** The step that comes next. */
  readonly now: number;
  touch(container: Container): void;
  /** Counts bytes that the recording keeps. */
  charge(bytes: number): void;
}

const NOTHING: readonly Kept[] = [];
const WRITE_COST = 64;

export class WriteLog implements WriteWatcher {
  readonly lists = new Map<List, Splice[]>();
  readonly keyed = new Map<Thing | ThingSet, KeyedHistory>();
  private readonly clock: WriteClock;

  constructor(clock: WriteClock) {
    this.clock = clock;
  }

  property(thing: Thing, key: string): void {
    const value = thing.get(key);
    const before = value === undefined ? undefined : keep(value);
    this.writesTo(thing).push({ step: this.note(thing), sizeBefore: sizeOf(thing), key, before });
  }

  reshape(thing: Thing, type: TypeDef | null): void {
    const sizeBefore = sizeOf(thing);
    const step = this.note(thing, sizeBefore);
    const values = thing.values.slice();
    this.writesTo(thing).push({ step, sizeBefore, type, keys: keysNow(thing), values });
  }

  splice(list: List, start: number, removeCount: number, insertCount: number): void {
    if (removeCount + insertCount === 0) return;
    const { items } = list;
    const removed = removeCount === 0 ? NOTHING : items.slice(start, start + removeCount).map(keep);
    const step = this.note(list, removed.length);
    const splice = { step, sizeBefore: items.length, start, removed, insertCount };
    if (!this.lists.get(list)?.push(splice)) this.lists.set(list, [splice]);
  }

  member(set: ThingSet, thing: Thing, isAdded: boolean): void {
    if (set.has(thing) === isAdded) return;
    const before = isAdded ? undefined : thing;
    this.writesTo(set).push({ step: this.note(set), sizeBefore: set.size, key: thing, before });
  }

  private note(container: Container, keptCount = 0): number {
    const { clock } = this;
    clock.charge(WRITE_COST + keptCount * Cost.item);
    if (!(container instanceof Thing) && container.owner) clock.touch(container.owner);
    clock.touch(container);
    return clock.now;
  }

  private writesTo(container: Thing | ThingSet): KeyedHistory['writes'] {
    let history = this.keyed.get(container);
    if (!history) {
      const firstKeys = container instanceof Thing ? keysNow(container) : container.things;
      this.keyed.set(container, (history = { firstKeys, writes: [] }));
      this.clock.charge(Cost.thing);
    }
    return history.writes;
  }
}

function sizeOf(thing: Thing): number {
  return thing.values.length;
}

/** A shared shape never changes, so its keys need no copy. */
function keysNow({ shape }: Thing): readonly string[] {
  return shape.shared ? shape.keys : shape.keys.slice();
}
