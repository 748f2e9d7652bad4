// One engine with its one client. It knows nothing of storage: it tells what changed, and holds
// back all that the engine sends until that change has been stored.
import {
  applyRecord,
  Journal,
  type Recorded,
  type Connection,
  FIRST_USER_ID,
  type Engine,
  type WorkReport,
} from '../engine/index.ts';
import { shortScopeName } from '../language/scope-name.ts';
import { isEvent, PackageType, type Package } from '../protocol/package.ts';
import type { RunInfo } from '../storage/change-log.ts';
import { randomId } from '../storage/store.ts';
import { errorReply } from './replies.ts';
import { Run } from './run.ts';

/** Work that the engine has done, whose replies wait until its change is stored. */
export interface PendingWork {
  recorded: Recorded | undefined;
  info: RunInfo;
  /** Lets the replies and events out. */
  release(): void;
  /** Answers the requests with this instead, and drops the events. */
  refuse(reply: Package): void;
}

/** What a change is filed under in the history. */
type Cause = Pick<Run, 'id' | 'scope' | 'label'> & { isTask?: boolean };

export class HostedEngine {
  readonly engine: Engine;
  private readonly connection: Connection;
  private readonly onEvent: (event: Package) => void;
  private readonly waiting = new Map<number, Run>();
  /** Who started each job that waits for a module. */
  private readonly causes = new WeakMap<object, Cause>();
  private journal: Journal | undefined;
  private outbox: Package[] = [];
  private isWatching = false;
  private lastPid = 0;

  constructor(engine: Engine, onEvent: (event: Package) => void) {
    this.engine = engine;
    this.onEvent = onEvent;
    this.connection = engine.connect((sent) => this.collect(sent), FIRST_USER_ID);
  }

  /** Takes in another tab's change. */
  apply(record: Uint8Array): void {
    this.journal = undefined;
    applyRecord(this.engine, [record]);
  }

  /** The reply comes with later work when the query waits for a module. `prepare` is part of its change. */
  answer(run: Run, prepare?: () => void): PendingWork {
    do this.lastPid = (this.lastPid % 0xfffe) + 1;
    while (this.waiting.has(this.lastPid));
    const pid = this.lastPid;
    this.waiting.set(pid, run);
    const { recorded, duration } = this.watch(() => {
      prepare?.();
      this.connection.receive({ ...run.request, pid }, run.observe);
    });
    run.duration += duration;
    return this.holdBack(recorded, run, false);
  }

  /** For work that no request started: a task, or the callbacks after a module's reply. */
  perform(work: () => WorkReport | null, isTask = false): PendingWork {
    const { result, recorded, duration } = this.watch(work);
    const scope = shortScopeName(result?.scope ?? '@thingsdb');
    const cause: Cause = (result?.job && this.causes.get(result.job)) ?? {
      id: randomId(),
      scope,
      label: result?.label ?? '',
      isTask,
    };
    if (cause instanceof Run) cause.duration += duration;
    const pending = this.holdBack(recorded, cause, result?.failed ?? false);
    // What follows a module's reply belongs to a firing, and is not one more.
    if ('isTask' in cause && cause.isTask) pending.info.firings = Number(isTask);
    return pending;
  }

  close(): void {
    this.engine.close();
    const reply = errorReply('cancelled_err', 'the data was replaced while this query waited');
    for (const run of this.waiting.values()) run.finish(reply);
    this.waiting.clear();
  }

  /** What the engine sends at other times follows from a change that is stored already. */
  private collect(sent: Package): void {
    if (this.isWatching) this.outbox.push(sent);
    else this.deliver(sent, this.takeRun(sent));
  }

  private watch<T>(work: () => T): { result: T; recorded: Recorded | undefined; duration: number } {
    this.journal ??= new Journal(this.engine);
    const start = performance.now();
    this.isWatching = true;
    try {
      const result = work();
      return { result, duration: performance.now() - start, recorded: this.journal.take() };
    } finally {
      this.isWatching = false;
    }
  }

  private holdBack(recorded: Recorded | undefined, cause: Cause, hasFailed: boolean): PendingWork {
    for (const { jobs } of this.engine.scopes()) {
      for (const job of jobs) if (!this.causes.has(job)) this.causes.set(job, cause);
    }
    const held = this.outbox.map((sent) => ({ sent, run: this.takeRun(sent) }));
    this.outbox = [];
    const failed = hasFailed || held.some(({ sent }) => sent.type === PackageType.error);
    return {
      recorded,
      info: { run: cause.id, scope: cause.scope, label: cause.label, time: Date.now(), failed },
      release: () => {
        if (recorded && cause instanceof Run) cause.addChanges(recorded.summary);
        for (const { sent, run } of held) this.deliver(sent, run);
      },
      refuse(reply) {
        for (const { run } of held) run?.finish(reply);
        if (cause instanceof Run) cause.finish(reply);
      },
    };
  }

  private deliver(sent: Package, run: Run | undefined): void {
    if (run) run.finish(sent);
    else if (isEvent(sent)) this.onEvent(sent);
  }

  private takeRun(sent: Package): Run | undefined {
    const run = isEvent(sent) ? undefined : this.waiting.get(sent.pid);
    if (run) this.waiting.delete(sent.pid);
    return run;
  }
}
