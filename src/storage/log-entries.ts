// Each record has an entry beside it: the few facts that a history list and compaction need.
import type { History, HistoryEntry } from '../protocol/playground.ts';
import { unsealValue } from './envelope.ts';
import { StorageError } from './faults.ts';
import type { Head } from './log-head.ts';
import type { Store } from './store.ts';

/** How far back the history reaches at least. */
export const KEPT_RUNS = 100;

export interface LogEntry extends HistoryEntry {
  /** The record before this one. Ids have gaps, so this is what shows that none is missing. */
  parent: number;
  /** A run with futures makes several records, which share this. */
  run: string;
}

/** The entries after `after` up to `last`; fewer when the chain is broken. */
export async function readChain(
  store: Store,
  workspace: string,
  after: number,
  last: number,
): Promise<LogEntry[]> {
  const chain: LogEntry[] = [];
  for (const row of await store.read(workspace, 'entries', { from: after + 1, to: last })) {
    const entry = unsealValue<LogEntry>(row.bytes);
    if (entry.parent !== (chain.at(-1)?.id ?? after)) break;
    chain.push(entry);
  }
  return chain;
}

/** Consecutive entries of one run, oldest first. */
export function groupByRun(entries: LogEntry[]): LogEntry[][] {
  const runs: LogEntry[][] = [];
  for (const entry of entries) {
    if (runs.at(-1)?.[0].run === entry.run) runs.at(-1)!.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

export function toHistory(entries: LogEntry[], { current }: Head): History {
  const runs = groupByRun(entries);
  const firstUndone = runs.findIndex((run) => run[0].id > current);
  const firstKept = Math.max(0, runs.length - 2 * KEPT_RUNS);
  const shown = runs.slice(firstUndone < 0 ? firstKept : Math.min(firstKept, firstUndone));
  return {
    entries: shown.map((run) => ({
      id: run.at(-1)!.id,
      time: run[0].time,
      scope: run[0].scope,
      label: run[0].label,
      changeCount: run.reduce((count, entry) => count + entry.changeCount, 0),
      failed: run.some((entry) => entry.failed),
    })),
    current,
    earliest: shown[0]?.[0].parent ?? current,
  };
}

/** The entries of a log, read again only as far as they changed. */
export class EntryCache {
  private readonly store: Store;
  private readonly workspace: string;
  private entries: LogEntry[] = [];
  private epoch = '';

  constructor(store: Store, workspace: string) {
    this.store = store;
    this.workspace = workspace;
  }

  async upTo(head: Head): Promise<LogEntry[]> {
    const base = head.snapshots[0]?.at ?? 0;
    const known = head.epoch === this.epoch ? this.entries.filter(({ id }) => id > base) : [];
    for (const start of [known, []]) {
      const after = start.at(-1)?.id ?? base;
      const entries = [
        ...start,
        ...(await readChain(this.store, this.workspace, after, head.last)),
      ];
      if ((entries.at(-1)?.id ?? base) !== head.last) continue;
      this.epoch = head.epoch;
      return (this.entries = entries);
    }
    throw new StorageError('damaged');
  }
}
