import { List, type ThingSet } from '../model/containers.ts';
import type { Thing } from '../model/thing.ts';
import type { Contents } from './contents.ts';
import type { Container } from './kept.ts';
import { KeyIndex, PastKeyed } from './past-keyed.ts';
import { PastList, SpliceIndex } from './past-list.ts';
import type { Trace } from './trace.ts';

/** The index of a container with more writes or keys is made at once, and not at some jump. */
const SLOW_TO_INDEX = 2000;

/** Gives the contents of any container at any step of a run that has ended. */
export class Indexes {
  private readonly trace: Trace;
  private readonly lists = new Map<List, SpliceIndex>();
  private readonly keyed = new Map<Thing | ThingSet, KeyIndex>();

  constructor(trace: Trace) {
    this.trace = trace;
    for (const [list, splices] of trace.writes.lists) {
      if (splices.length > SLOW_TO_INDEX) this.contentsAt(list, 0);
    }
    for (const [container, { firstKeys, writes }] of trace.writes.keyed) {
      if (firstKeys.length + writes.length > SLOW_TO_INDEX) this.contentsAt(container, 0);
    }
  }

  contentsAt(container: Container, step: number): Contents {
    const { trace, lists, keyed } = this;
    if (container instanceof List) {
      if (!lists.has(container)) {
        lists.set(container, new SpliceIndex(container, trace.writes.lists.get(container) ?? []));
      }
      return new PastList(lists.get(container)!, step);
    }
    if (!keyed.has(container)) {
      keyed.set(container, new KeyIndex(container, trace.writes.keyed.get(container)));
    }
    return new PastKeyed(keyed.get(container)!, step, trace);
  }
}
