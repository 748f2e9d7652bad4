// Keeps an engine and a workspace's log in step. All work on the engine happens in turns, one at a
// time: take the lock, catch up with other tabs, act, store the change, and only then answer.
import {
  restoreSnapshot,
  takeSnapshot,
  Engine,
  DEFAULT_HOST,
  type EngineHost,
  type WorkReport,
} from '../engine/index.ts';
import { QueryError } from '../language/query-error.ts';
import { ChangeLog, WriteConflict } from '../storage/change-log.ts';
import { StorageError } from '../storage/faults.ts';
import type { Store } from '../storage/store.ts';
import { Announcer, logTopic, withLock } from '../storage/tabs.ts';
import { HeldModules } from './held-modules.ts';
import { HostedEngine, type PendingWork } from './hosted-engine.ts';
import { errorReply } from './replies.ts';
import { TaskGate } from './task-gate.ts';
import type { WorkerNotice } from './worker-api.ts';

/** Long enough for the panels' own queries to go first. */
const SNAPSHOT_DELAY_MS = 500;

export interface DurableOptions {
  store: Store;
  workspace: string;
  host: Partial<EngineHost>;
  /** Holds tasks and modules until `resume`, or until a change is stored. */
  isPaused?: boolean;
  /** Holds tasks until a change is stored. */
  holdsTasks?: boolean;
  notify(notice: WorkerNotice): void;
}

type Action = (hosted: HostedEngine) => PendingWork;

export class DurableEngine {
  readonly log: ChangeLog;
  readonly tasks: TaskGate;
  fault: StorageError | undefined;

  private readonly options: DurableOptions;
  private readonly announcer: Announcer;
  private readonly heldModules: HeldModules | undefined;
  private current: HostedEngine | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** The engine may be out of step with the log, so nothing is written. */
  private isUnreadable = false;
  /** Reading damaged data again gives the same, slowly, so that waits for news from another tab. */
  private awaitsNews = false;
  /** Whether tasks and modules have to look at the state again after the next change. */
  private needsRefresh = false;
  private isPaused: boolean;
  private holdsTasks: boolean;
  private snapshotTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: DurableOptions) {
    this.options = options;
    this.isPaused = options.isPaused ?? false;
    this.holdsTasks = options.holdsTasks ?? false;
    const { modules } = options.host;
    if (modules && this.isPaused) this.heldModules = new HeldModules(modules);
    this.tasks = new TaskGate(options);
    this.log = new ChangeLog(options.store, options.workspace, {
      restore: (chunks) => this.replace(chunks),
      apply: (record) => this.hosted.apply(record),
      snapshot: () => takeSnapshot(this.hosted.engine),
    });
    this.announcer = new Announcer(logTopic(options.workspace), () => {
      void this.enqueue(async () => {
        this.awaitsNews = false;
        await this.catchUp();
        await this.readHolds();
      });
    });
  }

  /** A fresh one stands in when the log cannot be read at all. */
  get hosted(): HostedEngine {
    return this.current ?? this.replace(null);
  }

  /** Reads the log, and takes back what these runs had stored when they were cut short. */
  open(abandonedRuns: string[]): Promise<void> {
    return this.enqueue(async () => {
      await Promise.all([this.catchUp(), this.tasks.read()]);
      try {
        // Looking first spares the lock, which may be just what the stopped run was waiting for.
        if (!abandonedRuns.length || !(await this.log.firstOfLast(abandonedRuns))) return;
        await this.lockedEdit(() => this.log.discard(abandonedRuns));
      } catch (error) {
        if (!isSetback(error)) throw error;
      }
    });
  }

  /** Looks at the newest state. It takes no lock, so a tab that is busy does not hold it up. */
  look<T>(read: () => T | Promise<T>): Promise<T> {
    return this.enqueue(async () => {
      await this.catchUp();
      return read();
    });
  }

  /** Changes the log itself. Rejects on a fault. */
  editLog(edit: () => Promise<void>): Promise<void> {
    return this.enqueue(() => this.lockedEdit(edit));
  }

  /** `isRead` may say that the action changes nothing, so that it need not wait for another tab. */
  turn(action: Action, isRead?: () => boolean): Promise<void> {
    return this.enqueue(() =>
      withLock(logTopic(this.options.workspace), !isRead, (isHeld) =>
        isHeld || isRead?.() ? this.act(action, isHeld) : this.locked(() => this.act(action, true)),
      ),
    );
  }

  resume(): void {
    if (!this.isPaused) return;
    void this.enqueue(async () => {
      this.isPaused = false;
      this.heldModules?.release();
      this.hosted.engine.refresh();
    });
  }

  close(): void {
    clearTimeout(this.snapshotTimer);
    this.announcer.close();
    this.current?.close();
  }

  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private locked(action: () => Promise<void>): Promise<void> {
    return withLock(logTopic(this.options.workspace), true, action);
  }

  private async act(action: Action, isLocked: boolean): Promise<void> {
    await this.catchUp();
    if (isLocked && this.log.isEmpty) await this.storeSnapshot();
    let pending: PendingWork;
    try {
      pending = action(this.hosted);
    } catch (error) {
      await this.revert();
      throw error;
    } finally {
      this.tasks.onEnd();
    }
    if (!pending.recorded) return pending.release();
    await (isLocked ? this.store(pending) : this.locked(() => this.store(pending)));
  }

  /** Waits for a busy tab outside the queue, where the user's reads would be stuck behind it. */
  private async taskTurn(action: Action): Promise<void> {
    const attempt = (): Promise<boolean> =>
      withLock(logTopic(this.options.workspace), false, async (isHeld) => {
        if (!isHeld) return false;
        await this.readHolds();
        await this.act(action, true);
        return true;
      });
    while (!(await this.enqueue(attempt))) await this.locked(async () => {});
  }

  private lockedEdit(edit: () => Promise<void>): Promise<void> {
    return this.locked(async () => {
      await this.catchUp();
      await this.write(edit);
      this.needsRefresh = true;
      this.announceChange();
    });
  }

  private replace(chunks: Uint8Array[] | null): HostedEngine {
    const { notify } = this.options;
    const hadEngine = this.current !== undefined;
    // First, so that two copies of big data are not in memory at once.
    this.current?.close();
    this.current = undefined;
    const host = this.createHost(() => engine);
    const engine: Engine = chunks ? restoreSnapshot(chunks, host) : new Engine(host);
    engine.scheduler.watcher = this.tasks;
    if (hadEngine) notify({ notice: 'rebuilt' });
    this.current = new HostedEngine(engine, (event) =>
      notify({ notice: 'package', package: event }),
    );
    return this.current;
  }

  private createHost(ownEngine: () => Engine): Partial<EngineHost> {
    let isTimer = false;
    const perform = (work: () => WorkReport | null, isTask: boolean): Promise<void> => {
      const action: Action = (hosted) =>
        hosted.perform(() => {
          if (hosted.engine !== ownEngine()) return null;
          if (isTask) return this.runTask(work);
          this.tasks.onReply(hosted.engine);
          return work();
        }, isTask);
      return isTask ? this.taskTurn(action) : this.turn(action);
    };
    return {
      ...this.options.host,
      ...(this.heldModules && { modules: this.heldModules }),
      // A task whose change is too big to store is undone, and would be due again at once.
      perform: (work) => void perform(work, isTimer).catch(() => (this.holdsTasks = true)),
      setTimer: (callback, milliseconds) =>
        DEFAULT_HOST.setTimer(() => {
          isTimer = true;
          callback();
          isTimer = false;
        }, milliseconds),
    };
  }

  private runTask(work: () => WorkReport | null): WorkReport | null {
    // A task that was undone is due again: firing now would make it impossible to undo.
    if (this.log.hasUndoneRuns || this.fault || this.isPaused || this.holdsTasks) {
      this.needsRefresh = true;
      return null;
    }
    return work();
  }

  private async readHolds(): Promise<void> {
    if (!(await this.tasks.read())) return;
    this.needsRefresh = true;
    this.noteChange();
  }

  private async catchUp(): Promise<void> {
    if (this.awaitsNews) return;
    try {
      if (!(await this.log.catchUp()) && !this.isUnreadable) return;
      this.isUnreadable = false;
      if (this.fault?.fault.kind !== 'full') this.setFault(undefined);
      this.needsRefresh = true;
      this.noteChange();
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      this.isUnreadable = true;
      this.awaitsNews = error.fault.kind !== 'unavailable';
      this.setFault(error);
    }
  }

  private async store(pending: PendingWork): Promise<void> {
    const { record, summary } = pending.recorded!;
    try {
      await this.write(async () => {
        if (this.log.isEmpty) throw this.fault ?? new WriteConflict();
        await this.log.append(record, pending.info, summary);
      });
    } catch (error) {
      const obstacle = await this.log.obstacle();
      const fate = obstacle ? 'lasts only until storage works again' : 'is undone';
      const message = `This change was not saved, and ${fate}. ${(error as Error).message}`;
      // With the workspace gone, the engine's state is the last copy, and the page moves it to memory.
      if (obstacle?.fault.kind === 'gone') pending.release();
      else pending.refuse(errorReply('node_err', message));
      return this.revert();
    }
    pending.release();
    this.holdsTasks = false;
    this.resume();
    this.announceChange();
    if (this.log.needsSnapshot) this.snapshotSoon();
  }

  /** Takes back what the engine did and the log does not have. */
  private revert(): Promise<void> {
    this.log.invalidate();
    this.awaitsNews = false;
    return this.catchUp();
  }

  private async write(edit: () => Promise<void>): Promise<void> {
    if (this.isUnreadable) throw this.fault;
    try {
      await edit();
      this.setFault(undefined);
    } catch (error) {
      if (error instanceof StorageError) this.setFault(error);
      throw error;
    }
  }

  private snapshotSoon(): void {
    this.snapshotTimer ??= setTimeout(() => {
      void this.enqueue(() =>
        withLock(logTopic(this.options.workspace), false, async (isHeld) => {
          this.snapshotTimer = undefined;
          if (!isHeld) return this.snapshotSoon();
          await this.catchUp();
          if (this.log.needsSnapshot) await this.storeSnapshot();
        }),
      );
    }, SNAPSHOT_DELAY_MS);
  }

  /** A failure loses nothing: the records are still there. */
  private async storeSnapshot(): Promise<void> {
    try {
      await this.write(() => this.log.compact());
    } catch (error) {
      if (!isSetback(error)) throw error;
    }
  }

  private announceChange(): void {
    this.announcer.announce();
    this.noteChange();
  }

  private noteChange(): void {
    if (this.needsRefresh) this.hosted.engine.refresh();
    this.needsRefresh = false;
    this.options.notify({ notice: 'event', event: { kind: 'changed' } });
  }

  private setFault(error: StorageError | undefined): void {
    const before = this.fault;
    this.fault = error;
    if (error?.message === before?.message) return;
    this.options.notify({
      notice: 'event',
      event: error ? { kind: 'storage-fault', fault: error.fault } : { kind: 'storage-recovered' },
    });
  }
}

/** A write that could not be made, as opposed to a bug. */
function isSetback(error: unknown): boolean {
  return [StorageError, WriteConflict, QueryError].some((kind) => error instanceof kind);
}
