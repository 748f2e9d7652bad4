import { encodeUtf8 } from '../../protocol/byte-string.ts';
import type { Engine } from '../node/engine.ts';
import type { WorkReport } from '../node/host.ts';
import type { TaskRecord } from '../node/records.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { utcText } from '../values/datetime/datetime.ts';
import type { Packer } from '../values/pack.ts';
import type { QueryError } from '../values/query-error.ts';
import { ErrorValue } from '../values/scalars.ts';
import { Special } from '../values/special.ts';
import type { Value } from '../values/value.ts';
import { runJob } from './job.ts';
import { Query, type Caller } from './query.ts';

declare module '../library/declare.ts' {
  interface KindTypes {
    task: Task;
  }
}

/** A reference to a task by its id. It is an empty task when its scope has no such record. */
export class Task extends Special {
  readonly kind = 'task';
  readonly scope: Scope | null;
  readonly id: number;

  constructor(scope: Scope | null = null, id = 0) {
    super();
    this.scope = scope;
    this.id = id;
  }

  get record(): TaskRecord | undefined {
    return this.scope?.tasks.get(this.id);
  }

  override equals(other: Value): boolean {
    return other instanceof Task && other.id === this.id;
  }

  override isTruthy(): boolean {
    return !!this.record?.runAt;
  }

  toText(): string {
    return `task:${this.record ? this.id : 'nil'}`;
  }

  pack({ sink, query }: Packer): void {
    const { record } = this;
    if (!record) return sink.str(this.toText());
    const owner = query.engine.users.get(record.ownerId)?.name;
    const runAt = record.runAt ? utcText(record.runAt) : 'nil';
    const status = record.error ? 'err' : record.hasRun ? 'ok' : 'nil';
    sink.str(`<task:${this.id} owner:${owner} run_at:${runAt} status:${status}>`);
  }
}

/** The state of one run of a task, which its futures share. */
export interface TaskRun {
  readonly id: number;
  /** The time that it was scheduled for. */
  readonly runAt: number;
  /** Set by `again_at` and `again_in`. */
  runsAgain: boolean;
  /** Set while a future waits for a module, and the task is stored as not scheduled. */
  isWaiting: boolean;
}

export function setTaskArguments(scope: Scope, id: number, args: readonly Value[]): void {
  const before = scope.tasks.get(id)?.args ?? [];
  if (scope instanceof Collection) {
    for (const value of args) scope.store.retain(value);
    for (const value of before) scope.store.release(value);
  }
  scope.tasks.update(id, { args });
}

export function deleteTask(scope: Scope, id: number): void {
  setTaskArguments(scope, id, []);
  scope.tasks.remove(id);
}

/** A task has no client, so what it logs goes to the connections of its owner. */
function ownerAsCaller({ connections }: Engine, userId: number): Caller {
  return {
    userId,
    warn(code, message) {
      for (const connection of connections) {
        if (connection.userId === userId) connection.warn(code, message);
      }
    },
  };
}

function finishTask(engine: Engine, scope: Scope, run: TaskRun, failure: QueryError | null): void {
  engine.counters[failure ? 'tasksWithError' : 'tasksSuccess']++;
  // Its code may have needed no change, but what becomes of the task is one.
  if (!scope.tasks.get(run.id)?.closure.hasSideEffects) {
    engine.lastChangeId++;
    engine.counters.changesCommitted++;
  }
  const error = failure && new ErrorValue(failure.code, encodeUtf8(failure.message));
  const runAt = run.runsAgain ? (scope.tasks.get(run.id)?.runAt ?? 0) : 0;
  if (error || runAt) scope.tasks.update(run.id, { runAt, error, hasRun: true });
  else deleteTask(scope, run.id);
  engine.scheduler.expect(runAt);
  if (scope instanceof Collection) scope.store.sweep();
}

export function runTask(engine: Engine, scope: Scope, id: number): WorkReport {
  const { runAt, ownerId, closure, args } = scope.tasks.get(id) as TaskRecord;
  const taskRun = { id, runAt, runsAgain: false, isWaiting: false };
  const query = new Query(engine, scope, ownerAsCaller(engine, ownerId), '');
  query.task = taskRun;
  const run = (): Value => closure.apply(query, [new Task(scope, id), ...args]);
  let failure: QueryError | null | undefined;
  runJob(
    { query, variables: [], run, needsChange: closure.hasSideEffects },
    () => null,
    (outcome) => finishTask(engine, scope, taskRun, (failure = outcome)),
  );
  if (failure === undefined && !taskRun.runsAgain) {
    // Stored as started, so that neither another tab nor a reload runs it a second time.
    taskRun.isWaiting = true;
    scope.tasks.update(id, { runAt: 0 });
  }
  return { scope: scope.name, label: `task ${id}`, failed: !!failure };
}
