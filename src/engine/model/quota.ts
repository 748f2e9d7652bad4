// How much one node may store. Measuring that takes a walk over all of it, so a write only compares
// two numbers: stored data cannot have grown by more than queries have allocated, and until that
// could pass the limit there is nothing to measure.
import { maxQuotaError } from '../../language/query-error.ts';
import { allocated, Cost } from './budget.ts';
import { List, ThingSet } from './containers.ts';
import { NOTHING, reach } from './reach.ts';
import { rawBytes } from './scalars.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

const MB = 1024 * 1024;
/** Close to the limit, this share of it may be allocated between two measurements. */
const MIN_HEADROOM = 1 / 32;

/** Estimates, in bytes, what the roots lead to. It gives up once it is past `enough`. */
export function estimateSize(
  roots: readonly Value[],
  enough: number,
  counts?: (thing: Thing) => boolean,
): number {
  let size = 0;
  const add = (values: readonly Value[]): void => {
    size += values.length * Cost.item;
    for (const value of values) size += rawBytes(value)?.length ?? 0;
  };
  add(roots);
  reach(roots, (value) => {
    if (value instanceof Thing) {
      if (counts && !counts(value)) return false;
      size += Cost.thing + (value.shape.shared ? 0 : 3 * Cost.item * value.values.length);
      add(value.values);
    } else if (value instanceof List) {
      size += Cost.container;
      add(value.items);
    } else if (value instanceof ThingSet) size += Cost.container + 3 * Cost.item * value.size;
    return size <= enough;
  });
  return size;
}

export class Quota {
  private readonly limit: number;
  private readonly storedValues: () => Value[];
  /** What may be allocated before the next measurement. */
  private headroom: number;
  /** What the running query had allocated at its last measurement. */
  private measuredAt = 0;
  private wasFull = false;

  constructor(megabytes: number, storedValues: () => Value[]) {
    this.headroom = this.limit = megabytes * MB;
    this.storedValues = storedValues;
  }

  /** Itself when a write has to ask it: `quota.due?.admit([value])` costs nothing at other times. */
  get due(): this | null {
    return allocated() - this.measuredAt > this.headroom ? this : null;
  }

  /** Raises unless there is room to store these values, in the place of those `replaced`. */
  admit(values: readonly Value[], replaced: readonly Value[] = NOTHING): void {
    const { limit } = this;
    const added = estimateSize(values, Infinity, (thing) => thing.store === null);
    const growth = added - estimateSize(replaced, added, (thing) => thing.refs <= 1);
    // A smaller value is a way to delete, so it works when the node is full, and without a walk.
    if (growth <= 0 && this.wasFull) return;
    const free = limit - estimateSize(this.storedValues(), limit) - Math.max(growth, 0);
    this.wasFull = free < 0;
    if (!this.wasFull) {
      this.headroom = Math.max(free, MIN_HEADROOM * limit);
      this.measuredAt = allocated();
    } else if (growth > 0) {
      const message = `the playground stores about ${limit / MB} MB of data at most`;
      throw maxQuotaError(`${message}; delete some to make room`);
    }
  }

  /** Counts what may have been stored: all that a query allocated, or that a record brought in. */
  charge(bytes: number): void {
    this.headroom -= bytes;
    this.measuredAt = 0;
  }
}
