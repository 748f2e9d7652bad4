// Runs tasks when their time comes. One timer waits for the earliest of them all.
import { runTask } from '../runtime/run-task.ts';
import type { WorkReport } from '../state/host.ts';
import type { TaskRecord } from '../state/records.ts';
import type { Scope } from '../state/scope.ts';
import type { Engine } from './engine.ts';

/** A real node looks once a second, so code may count on a new task still being there just after. */
const NEW_TASK_WAIT = 400;
/** Timers stand still while a computer sleeps, so look at the clock at least this often. */
const LONGEST_WAIT = 60_000;
/** A task that repeats every second would make a jump of a year take for ever. */
const MAX_RUNS_IN_A_JUMP = 10_000;

/** For a host that shows the running task, and lets its user hold one back. */
export interface TaskWatcher {
  isHeld(scope: Scope, task: TaskRecord): boolean;
  onStart(scope: Scope, task: TaskRecord): void;
}

interface Turn {
  scope: Scope;
  id: number;
  /** The second from which it may run: now or later. */
  at: number;
}

export class Scheduler {
  watcher: TaskWatcher | null = null;
  private readonly engine: Engine;
  private cancelTimer: (() => void) | null = null;
  /** The second that the timer waits for. */
  private wakeAt = Infinity;
  /** The tasks that ran in the latest second with a run. A task runs once a second at most. */
  private recent = { second: 0, tasks: new Set<string>() };
  private closed = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Makes sure to wake for a task that was just scheduled. 0 stands for never. */
  expect(runAt: number): void {
    if (runAt !== 0 && runAt < this.wakeAt) this.setTimer(runAt, NEW_TASK_WAIT);
  }

  refresh(): void {
    this.forgetTimer();
    const next = this.nextTurn();
    if (next) this.setTimer(next.at, 0);
  }

  advance(seconds: number): void {
    const { engine } = this;
    const target = engine.clockOffset + seconds;
    for (let runs = 0; runs < MAX_RUNS_IN_A_JUMP; runs++) {
      const next = this.nextTurn();
      const wait = Math.max((next?.at ?? Infinity) - engine.nowInSeconds(), 0);
      if (!next || engine.clockOffset + wait > target) break;
      engine.clockOffset += wait;
      this.run(next);
    }
    engine.clockOffset = target;
    this.refresh();
  }

  close(): void {
    this.closed = true;
    this.forgetTimer();
  }

  private setTimer(second: number, shortestWait: number): void {
    if (this.closed) return;
    const wait = Math.max(1000 * second - this.engine.now(), shortestWait);
    this.cancelTimer?.();
    this.wakeAt = second;
    this.cancelTimer = this.engine.host.setTimer(() => this.wake(), Math.min(wait, LONGEST_WAIT));
  }

  private forgetTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    this.wakeAt = Infinity;
  }

  private wake(): void {
    this.forgetTimer();
    if (!this.dueTurn()) return this.refresh();
    this.engine.host.perform(() => {
      const turn = this.closed ? undefined : this.dueTurn();
      const report = turn ? this.run(turn) : null;
      this.refresh();
      return report;
    });
  }

  private run({ scope, id }: Turn): WorkReport {
    const second = this.engine.nowInSeconds();
    if (second !== this.recent.second) this.recent = { second, tasks: new Set() };
    this.recent.tasks.add(`${scope.id}:${id}`);
    this.watcher?.onStart(scope, scope.tasks.get(id)!);
    return runTask(this.engine, scope, id);
  }

  private dueTurn(): Turn | undefined {
    const next = this.nextTurn();
    return next && next.at <= this.engine.nowInSeconds() ? next : undefined;
  }

  /** Of the tasks that are due, the oldest goes first, whichever was due first. */
  private nextTurn(): Turn | undefined {
    const now = this.engine.nowInSeconds();
    const { second, tasks } = this.recent;
    let first: Turn | undefined;
    for (const scope of this.engine.scopes()) {
      const busy = new Set(Array.from(scope.jobs, (job) => job.taskId));
      for (const task of scope.tasks.values()) {
        const { id, runAt } = task;
        if (runAt === 0 || busy.has(id) || this.watcher?.isHeld(scope, task)) continue;
        if (runAt <= now && !(second === now && tasks.has(`${scope.id}:${id}`)))
          return { scope, id, at: now };
        const at = Math.max(runAt, now + 1);
        if (!first || at < first.at) first = { scope, id, at };
      }
    }
    return first;
  }
}
