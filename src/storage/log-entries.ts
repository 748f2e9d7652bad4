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

/** Whether a task made it, and not the user. */
export function isFiring(entry: Pick<HistoryEntry, 'firings'>): boolean {
  return entry.firings !== undefined;
}

/** The steps of the history, oldest first: the entries of one run, or of the firings between two. */
export function groupIntoSteps(entries: LogEntry[]): LogEntry[][] {
  const steps: LogEntry[][] = [];
  for (const entry of entries) {
    const [before, last] = [steps.at(-2), steps.at(-1)];
    if (last && (isFiring(entry) ? isFiring(last[0]) : last[0].run === entry.run)) last.push(entry);
    // What fired while a run waited for a module is undone with that run.
    else if (before?.[0].run === entry.run && isFiring(last![0]))
      before.push(...steps.pop()!, entry);
    else steps.push([entry]);
  }
  return steps;
}

/** Firings go by their first entry, so that their id stays the same while a task goes on. */
export function idOfStep(step: LogEntry[]): number {
  return (isFiring(step[0]) ? step[0] : step.at(-1)!).id;
}

/** The index of the step that is this many of the user's runs from the end, or else 0. */
export function stepsBack(steps: LogEntry[][], runCount: number): number {
  const runs = steps.flatMap((step, index) => (isFiring(step[0]) ? [] : index));
  return runs.at(-runCount) ?? 0;
}

/** One entry for all of a step. */
export function sumUp(step: LogEntry[]): HistoryEntry {
  const [{ time, scope, label }] = step;
  const sum = (key: 'changeCount' | 'firings'): number =>
    step.reduce((count, entry) => count + (entry[key] ?? 0), 0);
  return {
    id: idOfStep(step),
    time,
    scope,
    label,
    changeCount: sum('changeCount'),
    failed: step.some((entry) => entry.failed),
    ...(isFiring(step[0]) && {
      firings: sum('firings'),
      label: step.every((entry) => entry.label === label) ? label : 'tasks',
    }),
  };
}

export function toHistory(entries: LogEntry[], { current }: Head): History {
  const steps = groupIntoSteps(entries);
  const firstUndone = steps.findIndex((step) => step[0].id > current);
  const firstKept = stepsBack(steps, 2 * KEPT_RUNS);
  const shown = steps.slice(firstUndone < 0 ? firstKept : Math.min(firstKept, firstUndone));
  const inEffect = shown.find((step) => step.at(-1)!.id === current);
  return {
    entries: shown.map(sumUp),
    current: inEffect ? idOfStep(inEffect) : current,
    earliest: shown[0]?.[0].parent ?? current,
  };
}

/** The entries of a log, read again only as far as they changed. */
export class EntryCache {
  private readonly store: Store;
  private readonly workspace: string;
  private entries: LogEntry[] = [];
  /** Entries change only by a reset or a fold, and otherwise come and go at the ends. */
  private edition = '';

  constructor(store: Store, workspace: string) {
    this.store = store;
    this.workspace = workspace;
  }

  async upTo(head: Head): Promise<LogEntry[]> {
    const base = head.snapshots[0]?.at ?? 0;
    const edition = head.epoch + (head.snapshots.findLast(({ isFold }) => isFold)?.at ?? '');
    const known = edition === this.edition ? this.entries.filter(({ id }) => id > base) : [];
    for (const start of [known, []]) {
      const after = start.at(-1)?.id ?? base;
      const entries = [
        ...start,
        ...(await readChain(this.store, this.workspace, after, head.last)),
      ];
      if ((entries.at(-1)?.id ?? base) !== head.last) continue;
      this.edition = edition;
      return (this.entries = entries);
    }
    throw new StorageError('damaged');
  }
}
