// A workspace's data is a snapshot and the records after it. The log knows neither's content: it
// keeps a replica (the engine) at the state that the head names, and appends what the replica did.
// Take the workspace's lock, `catchUp`, and only then call a method that writes.
import type { ChangeSummary, History } from '../protocol/playground.ts';
import { dropUndone, foldFirings, isSnapshotDue, prune, replayCost } from './compaction.ts';
import { seal, sealValue, unseal, unsealValue } from './envelope.ts';
import { StorageError, toStorageError, workspaceGone } from './faults.ts';
import {
  EntryCache,
  groupIntoSteps,
  idOfStep,
  isFiring,
  readChain,
  sumUp,
  toHistory,
  type LogEntry,
} from './log-entries.ts';
import { addSnapshot, HEAD_ID, type Head, type SnapshotInfo } from './log-head.ts';
import { guardHolds, readOne, type Edit, type Guard, type Store } from './store.ts';

export interface Replica {
  /** Starts over from a snapshot, or as a fresh node. Throws on data that it cannot read. */
  restore(chunks: Uint8Array[] | null): void;
  apply(record: Uint8Array): void;
  snapshot(): Uint8Array[];
}

export type RunInfo = Pick<LogEntry, 'run' | 'time' | 'scope' | 'label' | 'failed' | 'firings'>;

/** Of a step with more records than this, Changes lists the last ones. */
const MAX_LISTED_RECORDS = 200;

/** Another tab wrote first, which takes a reset or a browser without Web Locks. */
export class WriteConflict extends Error {
  override name = 'WriteConflict';
  override message = 'another tab changed this workspace at the same moment';
}

export class ChangeLog {
  private readonly store: Store;
  private readonly workspace: string;
  private readonly replica: Replica;
  private readonly entries: EntryCache;
  private head: Head = { epoch: '', nextId: 1, current: 0, last: 0, snapshots: [] };
  private guard: Guard = { table: 'heads', id: HEAD_ID, bytes: undefined };
  /** The last record that the replica holds; null when it has to start over. */
  private position: number | null = null;
  /** The cost of the records that the replica took in since the newest snapshot. */
  private backlog = 0;
  /** The part of that which comes from the firings after the last run. */
  private firingBacklog = 0;

  constructor(store: Store, workspace: string, replica: Replica) {
    this.store = store;
    this.workspace = workspace;
    this.replica = replica;
    this.entries = new EntryCache(store, workspace);
  }

  get hasUndoneRuns(): boolean {
    return this.head.current !== this.head.last;
  }

  /** True until the first `compact`, which has to come before any record. */
  get isEmpty(): boolean {
    return !this.head.snapshots.length;
  }

  get needsSnapshot(): boolean {
    return this.isEmpty || (!this.hasUndoneRuns && isSnapshotDue(this.head, this.backlog));
  }

  /**
   * Brings the replica up to date and tells whether the log had changed. When it throws for damage,
   * the replica holds the last state that could be read.
   */
  async catchUp(): Promise<boolean> {
    const bytes = await this.readHead();
    if (this.position === this.head.current && guardHolds(this.guard, bytes)) return false;
    if (!bytes) throw workspaceGone();
    const head = unsealValue<Head>(bytes);
    // A fresh node has times and ids of its own, so it counts only once it has been stored.
    if (head.epoch !== this.head.epoch || this.isEmpty) this.position = null;
    if (head.snapshots.at(-1)?.at !== this.head.snapshots.at(-1)?.at) this.backlog = 0;
    this.head = head;
    this.guard = { ...this.guard, bytes };
    try {
      await this.follow();
    } catch (error) {
      // Reading takes no lock, so what seemed to be missing may just have been compacted.
      if (guardHolds(this.guard, await this.readHead())) throw error;
      await this.catchUp();
    }
    return true;
  }

  /** Why the log cannot be read now, if so. Nothing can be undone then. */
  obstacle(): Promise<StorageError | undefined> {
    return this.readHead().then((bytes) => (bytes ? undefined : workspaceGone()), toStorageError);
  }

  /** The replica holds something that is not in the log. The next `catchUp` undoes it. */
  invalidate(): void {
    this.position = null;
  }

  /** Stores what the replica has just done. Runs that were undone can no longer be redone. */
  async append(record: Uint8Array, info: RunInfo, summary: ChangeSummary): Promise<void> {
    const head = structuredClone(this.head);
    const id = head.nextId++;
    const entry: LogEntry = { ...info, id, parent: head.current, changeCount: summary.total };
    const edits: Edit[] = [
      ...dropUndone(head),
      { table: 'entries', id, bytes: sealValue(entry) },
      { table: 'summaries', id, bytes: sealValue(summary) },
      { table: 'records', id, bytes: seal(record) },
    ];
    this.invalidate();
    await this.commit({ ...head, current: id, last: id }, edits);
    this.position = id;
    this.addToBacklog(entry, record);
  }

  /** Stores a snapshot, and drops what the history no longer needs. */
  async compact(): Promise<void> {
    const head = structuredClone(this.head);
    const entries = await this.entries.upTo(head);
    // A fold costs a snapshot's room, so it is for firings that have cost about as much.
    const folds = !this.hasUndoneRuns && 2 * this.firingBacklog > this.backlog;
    // Also after a failure: on a full disk, trying again after every write would only slow it.
    this.backlog = 0;
    const added = addSnapshot(head, this.replica.snapshot());
    await this.commit(head, [
      ...added,
      ...(folds ? foldFirings(head, entries) : []),
      ...prune(head, entries),
    ]);
  }

  async history(): Promise<History> {
    return toHistory(await this.entries.upTo(this.head), this.head);
  }

  async changesOf(entryId: number): Promise<ChangeSummary> {
    const steps = groupIntoSteps(await this.entries.upTo(this.head));
    const step = steps.find((entries) => entries.some(({ id }) => id === entryId));
    if (!step) throw new RangeError('This run is no longer in the history.');
    const span = { from: (step.at(-MAX_LISTED_RECORDS) ?? step[0]).id, to: step.at(-1)!.id };
    const rows = await this.store.read(this.workspace, 'summaries', span);
    return {
      changes: rows.flatMap(({ bytes }) => unsealValue<ChangeSummary>(bytes).changes),
      total: sumUp(step).changeCount,
    };
  }

  async travelTo(entryId: number): Promise<void> {
    const entries = await this.entries.upTo(this.head);
    const step = groupIntoSteps(entries).find((step) => idOfStep(step) === entryId);
    const target = step?.at(-1)!.id ?? entryId;
    if (target === this.head.current) return;
    if (!entries.some(({ id, parent }) => id === target || parent === target)) {
      throw new RangeError('This run is no longer in the history.');
    }
    await this.commit({ ...this.head, current: target }, []);
    await this.follow();
  }

  /** If the log ends in records of these runs, the first of those. */
  async firstOfLast(runs: string[]): Promise<LogEntry | undefined> {
    if (this.hasUndoneRuns) return undefined;
    const entries = await this.entries.upTo(this.head);
    return entries[entries.findLastIndex(({ run }) => !runs.includes(run)) + 1];
  }

  /** Takes back the newest records for good, as far as they come from these runs. */
  async discard(runs: string[]): Promise<void> {
    const first = await this.firstOfLast(runs);
    if (!first) return;
    const head = { ...structuredClone(this.head), current: first.parent };
    await this.commit(head, dropUndone(head));
    await this.follow();
  }

  private addToBacklog(entry: LogEntry, record: Uint8Array): void {
    const earlier = Math.min(this.firingBacklog, this.backlog);
    this.firingBacklog = isFiring(entry) ? earlier + replayCost(record) : 0;
    this.backlog += replayCost(record);
  }

  private readHead(): Promise<Uint8Array | undefined> {
    return readOne(this.store, this.workspace, 'heads', HEAD_ID);
  }

  private async commit(head: Head, edits: Edit[]): Promise<void> {
    const bytes = sealValue(head);
    const all: Edit[] = [...edits, { table: 'heads', id: HEAD_ID, bytes }];
    if (!(await this.store.write(this.workspace, all, this.guard))) throw new WriteConflict();
    this.head = head;
    this.guard = { ...this.guard, bytes };
  }

  /** Moves the replica to the head's current record: forward if it can, else from a snapshot. */
  private async follow(): Promise<void> {
    const { current, snapshots } = this.head;
    if (this.position !== null && this.position <= current && (await this.replay(current))) return;
    this.position = null;
    if (!snapshots.length) {
      this.replica.restore(null);
      this.position = current;
      return;
    }
    // When the newest snapshot is damaged, an older one and more records give the same state.
    for (const snapshot of snapshots.filter(({ at }) => at <= current).reverse()) {
      if (!(await this.restore(snapshot))) continue;
      if (await this.replay(current)) return;
      // The record that failed may have been applied in part.
      const lastGood = this.position!;
      await this.restore(snapshot);
      await this.replay(lastGood);
      throw new StorageError('damaged');
    }
    this.replica.restore(null);
    throw new StorageError('damaged');
  }

  private restore({ at, chunks }: SnapshotInfo): Promise<boolean> {
    return unlessDamaged(async () => {
      const rows = await this.store.read(this.workspace, 'chunks', chunks);
      if (rows.length !== chunks.to - chunks.from + 1) return false;
      this.replica.restore(rows.map(({ bytes }) => unseal(bytes)));
      this.position = at;
      this.backlog = 0;
      return true;
    });
  }

  private replay(to: number): Promise<boolean> {
    const after = this.position!;
    return unlessDamaged(async () => {
      const [chain, rows] = await Promise.all([
        readChain(this.store, this.workspace, after, to),
        this.store.read(this.workspace, 'records', { from: after + 1, to }),
      ]);
      for (const [index, entry] of chain.entries()) {
        const { id } = entry;
        if (rows[index]?.id !== id) break;
        const record = unseal(rows[index].bytes);
        this.replica.apply(record);
        this.position = id;
        this.addToBacklog(entry, record);
      }
      return this.position === to;
    });
  }
}

/** False when the store or the replica found the data unreadable; other faults pass through. */
async function unlessDamaged(read: () => Promise<boolean>): Promise<boolean> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof StorageError && error.fault.kind !== 'damaged') throw error;
    return false;
  }
}
