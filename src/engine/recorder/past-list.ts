import type { List } from '../model/containers.ts';
import type { Contents } from './contents.ts';
import { isContainer, type Container, type Kept } from './kept.ts';
import { firstAfter, firstFrom } from './timeline.ts';
import type { Splice } from './write-log.ts';

const MAX_CHANGED_KEYS = 4;

/** The writes to one list, arranged for looking up. Made once the run has ended. */
export class SpliceIndex {
  readonly list: List;
  readonly splices: readonly Splice[];
  readonly largestSize: number;
  /** For each container that was removed: the rising positions in `splices` that did so. */
  readonly removals = new Map<Container, number[]>();

  constructor(list: List, splices: readonly Splice[]) {
    this.list = list;
    this.splices = splices;
    this.largestSize = splices.reduce(
      (most, it) => Math.max(most, it.sizeBefore),
      list.items.length,
    );
    splices.forEach(({ removed }, position) => {
      for (const item of removed) {
        if (isContainer(item) && !this.removals.get(item)?.push(position))
          this.removals.set(item, [position]);
      }
    });
  }
}

/**
 * A list as it was at one step. It is never rebuilt, since a queue of 100,000 would take seconds:
 * one position at a time is followed through the later writes.
 */
export class PastList implements Contents<number> {
  readonly type = null;
  readonly size: number;
  readonly largestSize: number;
  private readonly list: List;
  private readonly splices: readonly Splice[];
  private readonly removals: SpliceIndex['removals'];
  /** The splices from `own` on belong to this step, and those from `later` on to later ones. */
  private readonly own: number;
  private readonly later: number;
  private readonly known = new Map<number, Kept>();

  constructor({ list, splices, removals, largestSize }: SpliceIndex, step: number) {
    this.removals = removals;
    this.largestSize = largestSize;
    this.list = list;
    this.splices = splices;
    this.own = firstAfter(splices, step - 1);
    this.later = firstAfter(splices, step);
    this.size = splices[this.later]?.sizeBefore ?? list.items.length;
  }

  get isChanged(): boolean {
    return this.own < this.later;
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
    const { list, splices, later } = this;
    // It is followed back from where it is last seen: at its removal, or else at the end.
    const removal = firstFrom(this.removals.get(item) ?? [], later);
    const splice = splices[removal] as Splice | undefined;
    let index = splice ? splice.start + splice.removed.indexOf(item) : list.items.indexOf(item);
    for (let at = Math.min(removal, splices.length) - 1; at >= later && index >= 0; at--) {
      const { start, removed, insertCount } = splices[at];
      if (index >= start + insertCount) index += removed.length - insertCount;
      else if (index >= start) index = -1;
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
