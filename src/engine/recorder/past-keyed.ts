import type { ThingSet } from '../model/containers.ts';
import { Thing } from '../model/thing.ts';
import type { TypeDef } from '../model/type.ts';
import type { Contents } from './contents.ts';
import type { Container, Kept } from './kept.ts';
import { firstAfter, firstFrom } from './timeline.ts';
import type { Trace } from './trace.ts';
import type { Key, KeyedHistory, KeyWrite, Reshape } from './write-log.ts';

const MAX_CHANGED_KEYS = 4;

/** The writes to one thing or set, arranged for looking up. Made once the run has ended. */
export class KeyIndex {
  readonly container: Thing | ThingSet;
  readonly writes: KeyedHistory['writes'];
  /** Every key that it ever had, in one order for all steps, so that rows do not jump. */
  readonly order: readonly Key[];
  readonly largestSize: number;
  /** Rising positions in `writes`. */
  readonly byKey = new Map<Key, number[]>();
  readonly reshapes: number[] = [];

  constructor(container: Thing | ThingSet, history: KeyedHistory | undefined) {
    const last = container instanceof Thing ? container.orderedKeys() : container.things;
    this.container = container;
    this.writes = history?.writes ?? [];
    this.largestSize = this.writes.reduce((most, it) => Math.max(most, it.sizeBefore), last.length);
    this.order = history ? [...this.arrange(new Set(history.firstKeys), last)] : last;
  }

  private arrange(order: Set<Key>, last: readonly Key[]): Set<Key> {
    this.writes.forEach((write, position) => {
      if ('keys' in write) {
        this.reshapes.push(position);
        for (const key of write.keys) order.add(key);
      } else if (!this.byKey.get(write.key)?.push(position)) {
        this.byKey.set(write.key, [position]);
        order.add(write.key);
      }
    });
    if (this.reshapes.length > 0) for (const key of last) order.add(key);
    return order;
  }
}

/** A thing or a set as it was at one step: what the next write to each key found there. */
export class PastKeyed implements Contents<Key> {
  readonly type: TypeDef | null;
  readonly size: number;
  private readonly index: KeyIndex;
  /** The writes from `own` on belong to this step, and those from `later` on to later ones. */
  private readonly own: number;
  private readonly later: number;

  constructor(index: KeyIndex, step: number, trace: Trace) {
    const { container, writes } = index;
    const isThing = container instanceof Thing;
    this.index = index;
    this.own = firstAfter(writes, step - 1);
    this.later = firstAfter(writes, step);
    this.size =
      writes[this.later]?.sizeBefore ?? (isThing ? container.values.length : container.size);
    const reshape = this.reshapeFrom(this.later);
    this.type = reshape ? reshape.type : isThing ? trace.typeOfShape(container.shape, step) : null;
  }

  get isChanged(): boolean {
    return this.own < this.later;
  }

  get largestSize(): number {
    return this.index.largestSize;
  }

  firstKeys(limit: number): Key[] {
    const { container, order } = this.index;
    const shape = this.type && (this.reshapeFrom(this.later) ?? (container as Thing).shape);
    const wanted = Math.min(limit, this.size);
    const keys: Key[] = [];
    for (const key of shape?.keys ?? order) {
      if (keys.length === wanted) break;
      if (this.find(key, this.later) !== undefined) keys.push(key);
    }
    return keys;
  }

  changedKeys(): Key[] {
    const last = this.index.writes.slice(
      Math.max(this.own, this.later - MAX_CHANGED_KEYS),
      this.later,
    );
    return last
      .flatMap((write) => ('key' in write ? [write.key] : []))
      .filter((key) => this.find(key, this.later) !== undefined);
  }

  valueAt(key: Key): Kept {
    return this.find(key, this.later) ?? null;
  }

  isChangedAt(key: Key): boolean {
    return this.isChanged && this.find(key, this.own) !== this.find(key, this.later);
  }

  keyOf(item: Container): Key | undefined {
    const { container, writes } = this.index;
    const holds = (key: Key | undefined): boolean =>
      key !== undefined && this.find(key, this.later) === item;
    if (!(container instanceof Thing))
      return item instanceof Thing && holds(item) ? item : undefined;
    const last = container.shape.keys[container.values.indexOf(item)];
    if (holds(last)) return last;
    for (let at = this.later; at < writes.length; at++) {
      const write = writes[at];
      if ('key' in write && write.before === item && holds(write.key)) return write.key;
    }
    return undefined;
  }

  private reshapePosition(from: number): number {
    return firstFrom(this.index.reshapes, from);
  }

  private reshapeFrom(from: number): Reshape | undefined {
    return this.index.writes[this.reshapePosition(from)] as Reshape | undefined;
  }

  /** The value of a key just before the write at position `from`. */
  private find(key: Key, from: number): Kept | undefined {
    const { container, writes, byKey } = this.index;
    const next = firstFrom(byKey.get(key) ?? [], from);
    if (next < this.reshapePosition(from)) return (writes[next] as KeyWrite).before;
    if (typeof key !== 'string') return (container as ThingSet).has(key) ? key : undefined;
    const reshape = this.reshapeFrom(from);
    return reshape ? reshape.values[reshape.keys.indexOf(key)] : (container as Thing).get(key);
  }
}
