// Runs tasks when their time comes. One timer waits for the earliest of them all.
import { runTask } from '../runtime/task.ts';
import type { Engine } from './engine.ts';
import type { WorkReport } from './host.ts';
import type { Scope } from './scope.ts';

/** Timers stand still while a computer sleeps, so look at the clock at least this often. */
const LONGEST_WAIT = 60_000;
/** A task that repeats every second would make a jump of a year take for ever. */
const MAX_RUNS_IN_A_JUMP = 10_000;

export class Scheduler {
  private readonly engine: Engine;
  private cancelTimer: (() => void) | null = null;
  /** The second that the timer waits for. */
  private wakeAt = Infinity;
  private closed = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Makes sure to wake at this second, or sooner. */
  expect(runAt: number): void {
    if (this.closed || runAt >= this.wakeAt) return;
    const { host } = this.engine;
    const wait = Math.min(Math.max(1000 * runAt - this.engine.now(), 0), LONGEST_WAIT);
    this.cancelTimer?.();
    this.wakeAt = runAt;
    this.cancelTimer = host.setTimer(() => this.wake(), wait);
  }

  refresh(): void {
    this.forgetTimer();
    this.expect(this.earliest()?.runAt ?? Infinity);
  }

  advance(seconds: number): void {
    const { engine } = this;
    const target = engine.clockOffset + seconds;
    for (let runs = 0; runs < MAX_RUNS_IN_A_JUMP; runs++) {
      const next = this.earliest();
      const wait = Math.max((next?.runAt ?? Infinity) - engine.nowInSeconds(), 0);
      if (!next || engine.clockOffset + wait > target) break;
      engine.clockOffset += wait;
      runTask(engine, next.scope, next.id);
    }
    engine.clockOffset = target;
    this.refresh();
  }

  close(): void {
    this.closed = true;
    this.forgetTimer();
  }

  private wake(): void {
    if (this.due()) this.engine.host.perform(() => this.runDue());
    else this.refresh();
  }

  private runDue(): WorkReport | null {
    const next = this.closed ? undefined : this.due();
    const report = next ? runTask(this.engine, next.scope, next.id) : null;
    this.refresh();
    return report;
  }

  private due(): ReturnType<Scheduler['earliest']> {
    const next = this.earliest();
    return next && next.runAt <= this.engine.nowInSeconds() ? next : undefined;
  }

  private earliest(): { scope: Scope; id: number; runAt: number } | undefined {
    let first: ReturnType<Scheduler['earliest']>;
    for (const scope of this.engine.scopes()) {
      for (const { id, runAt } of scope.tasks.values()) {
        if (runAt !== 0 && runAt < (first?.runAt ?? Infinity)) first = { scope, id, runAt };
      }
    }
    return first;
  }

  private forgetTimer(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    this.wakeAt = Infinity;
  }
}
