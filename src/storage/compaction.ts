import { sealValue } from './envelope.ts';
import {
  groupIntoSteps,
  isFiring,
  KEPT_RUNS,
  stepsBack,
  sumUp,
  type LogEntry,
} from './log-entries.ts';
import type { Head, SnapshotInfo } from './log-head.ts';
import { only, type Edit } from './store.ts';

/** Reading one more record costs about as much as this many bytes of snapshot. */
const RECORD_OVERHEAD = 4096;
const MIN_BACKLOG = 512 * 1024;

/** What a record adds to the cost of opening the log. */
export function replayCost(record: Uint8Array): number {
  return record.length + RECORD_OVERHEAD;
}

/**
 * A snapshot is due once the records after the last one cost as much to read as that one does.
 * Opening then takes twice the snapshot at most, and a write's share in snapshots does not grow
 * with the data.
 */
export function isSnapshotDue(head: Head, backlog: number): boolean {
  return backlog > Math.max(MIN_BACKLOG, head.snapshots.at(-1)?.size ?? 0);
}

/**
 * Keeps three snapshots: the newest that the history needs as its start, the one after it,
 * which takes over that role later, and the newest, to open from. Folds after the first stay too.
 * Records before the first go.
 */
export function prune(head: Head, entries: LogEntry[]): Edit[] {
  const steps = groupIntoSteps(entries);
  const horizon = steps[stepsBack(steps, KEPT_RUNS)]?.[0].parent ?? head.snapshots[0].at;
  const start = head.snapshots.findLastIndex(({ at }) => at <= horizon);
  const newest = head.snapshots.length - 1;
  const edits = keepSnapshots(
    head,
    ({ isFold = false }, index) =>
      (isFold && index > start) || [start, start + 1, newest].includes(index),
  );
  return [...edits, ...dropRecords(0, head.snapshots[0].at)];
}

/**
 * Lets the newest snapshot stand in for the firings that the log ends in, but for the first, which
 * names their step. Nobody can return to a point among them, and they would pile up without end.
 */
export function foldFirings(head: Head, entries: LogEntry[]): Edit[] {
  const [first, ...rest] = groupIntoSteps(entries).at(-1) ?? [];
  if (rest.length < 2 || !isFiring(first)) return [];
  const { id, run } = rest.at(-1)!;
  const folded: LogEntry = { ...sumUp(rest), id, run, parent: first.id };
  const fold = head.snapshots.at(-1)!;
  fold.isFold = true;
  return [
    ...keepSnapshots(head, (info) => info.at <= first.id || info === fold),
    ...dropRecords(first.id + 1, id - 1),
    { table: 'records', drop: only(id) },
    { table: 'entries', id, bytes: sealValue(folded) },
  ];
}

/** Forgets the runs that were undone. */
export function dropUndone(head: Head): Edit[] {
  if (head.current === head.last) return [];
  const records = dropRecords(head.current + 1, head.last);
  head.last = head.current;
  return [...records, ...keepSnapshots(head, ({ at }) => at <= head.current)];
}

function keepSnapshots(head: Head, keep: (info: SnapshotInfo, index: number) => boolean): Edit[] {
  const dropped = head.snapshots.filter((info, index) => !keep(info, index));
  head.snapshots = head.snapshots.filter(keep);
  return dropped.map(({ chunks }) => ({ table: 'chunks', drop: chunks }));
}

function dropRecords(from: number, to: number): Edit[] {
  const tables = ['entries', 'summaries', 'records'] as const;
  return tables.map((table) => ({ table, drop: { from, to } }));
}
