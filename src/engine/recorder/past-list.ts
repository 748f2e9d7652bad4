import type { List } from '../model/containers.ts';
import type { Contents } from './contents.ts';
import type { Container, Kept } from './kept.ts';
import { firstAfter } from './timeline.ts';
import type { Splice } from './write-log.ts';

const MAX_CHANGED_KEYS = 4;

/**
 * A list as it was at one step. It is never rebuilt, since a queue of 100,000 would take seconds:
 * one position at a time is followed through the later writes.
 */
export class PastList implements Contents<number> {
  readonly type = null;
  readonly size: number;
  private readonly list: List;
  private readonly splices: readonly Splice[];
  /** The splices from `own` on belong to this step, and those from `later` on to later ones. */
  private readonly own: number;
  private readonly later: number;
  private readonly known = new Map<number, Kept>();

  constructor(list: List, splices: readonly Splice[], step: number) {
    this.list = list;
    this.splices = splices;
    this.own = firstAfter(splices, step - 1);
    this.later = firstAfter(splices, step);
    this.size = splices[this.later]?.sizeBefore ?? list.items.length;
  }

  get isChanged(): boolean {
    return this.own < this.later;
  }

  get largestSize(): number {
    let largest = this.list.items.length;
    for (const { sizeBefore } of this.splices) if (sizeBefore > largest) largest = sizeBefore;
    return largest;
  }

  firstKeys(limit: number): number[] {
    return Array.from({ length: Math.min(limit, this.size) }, (_, index) => index);
  }

  changedKeys(): number[] {
    if (!this.isChanged) return [];
    const { start, insertCount } = this.splices[this.later - 1];
    return Array.from({ length: Math.min(insertCount, MAX_CHANGED_KEYS) }, (_, i) => start + i);
  }

  valueAt(index: number): Kept {
    if (!this.known.has(index)) this.known.set(index, this.follow(index));
    return this.known.get(index) as Kept;
  }

  isChangedAt(index: number): boolean {
    for (let at = this.later - 1; at >= this.own; at--) {
      const { start, removed, insertCount } = this.splices[at];
      if (index >= start + insertCount) index += removed.length - insertCount;
      else if (index >= start) return true;
    }
    return false;
  }

  keyOf(item: Container): number | undefined {
    let index = this.list.items.indexOf(item);
    for (let at = this.splices.length - 1; at >= this.later; at--) {
      const { start, removed, insertCount } = this.splices[at];
      if (index >= start + insertCount) index += removed.length - insertCount;
      else if (index >= start) index = -1;
      if (index < 0 && removed.length > 0 && removed.includes(item)) {
        index = start + removed.indexOf(item);
      }
    }
    return index < 0 ? undefined : index;
  }

  private follow(index: number): Kept {
    const { splices } = this;
    for (let at = this.later; at < splices.length; at++) {
      const { start, removed, insertCount } = splices[at];
      if (index >= start + removed.length) index += insertCount - removed.length;
      else if (index >= start) return removed[index - start];
    }
    return this.list.items[index];
  }
}
