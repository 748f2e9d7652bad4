import type { List, ThingSet } from './containers.ts';
import type { Thing } from './thing.ts';
import type { TypeDef } from './type.ts';

/**
 * Hears of each write just before it happens. Unlike a store's observer it also hears of things,
 * lists and sets that are not stored, which stepping needs and storage does not.
 */
export interface WriteWatcher {
  property(thing: Thing, key: string): void;
  reshape(thing: Thing, formerType: TypeDef | null): void;
  splice(list: List, start: number, removeCount: number, insertCount: number): void;
  member(set: ThingSet, thing: Thing, isAdded: boolean): void;
}

// A write happens where no machine is at hand, so the watcher is lent here, as the budget is.
export const lent: { watcher: WriteWatcher | null } = { watcher: null };

export function watchingWrites<T>(watcher: WriteWatcher, run: () => T): T {
  const outer = lent.watcher;
  lent.watcher = watcher;
  try {
    return run();
  } finally {
    lent.watcher = outer;
  }
}
