// The head is the one row of a log that changes. Records and snapshot chunks take their ids from
// its counter, so an id is never used twice, not even after an undo.
import { seal, sealValue } from './envelope.ts';
import { EVERY_ID, LOG_TABLES, randomId, type Edit, type Span } from './store.ts';

export const HEAD_ID = 0;

export interface SnapshotInfo {
  /** The last record that it includes; 0 for the state before any. */
  at: number;
  chunks: Span;
  size: number;
  /** It stands in for the records of many firings, which are gone, so it has to stay. */
  isFold?: boolean;
}

export interface Head {
  /** New after a reset, when ids start again. */
  epoch: string;
  nextId: number;
  /** The last record in effect. */
  current: number;
  /** The last record; beyond `current` after an undo. */
  last: number;
  /** Oldest first. Empty until an engine has opened the log. */
  snapshots: SnapshotInfo[];
}

/** Adds a snapshot of the current state to `head`, and gives the rows to write with it. */
export function addSnapshot(head: Head, chunks: Uint8Array[]): Edit[] {
  const from = head.nextId;
  head.nextId += chunks.length;
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  head.snapshots.push({ at: head.current, chunks: { from, to: head.nextId - 1 }, size });
  return chunks.map((chunk, index) => ({ table: 'chunks', id: from + index, bytes: seal(chunk) }));
}

/** The edits that replace a log by one without history, holding this snapshot or nothing. */
export function startLog(chunks?: Uint8Array[]): Edit[] {
  const head: Head = { epoch: randomId(), nextId: 1, current: 0, last: 0, snapshots: [] };
  return [
    ...LOG_TABLES.map((table) => ({ table, drop: EVERY_ID })),
    ...(chunks ? addSnapshot(head, chunks) : []),
    { table: 'heads', id: HEAD_ID, bytes: sealValue(head) },
  ];
}
