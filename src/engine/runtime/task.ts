import { encodeUtf8 } from '../../protocol/byte-string.ts';
import { requirePrivileges } from '../node/access.ts';
import type { Engine } from '../node/engine.ts';
import type { WorkReport } from '../node/host.ts';
import type { TaskRecord } from '../node/records.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { DateTime } from '../values/datetime/datetime.ts';
import { UTC } from '../values/datetime/zones.ts';
import type { Packer } from '../values/pack.ts';
import { QueryError } from '../values/query-error.ts';
import { ErrorValue } from '../values/scalars.ts';
import { Special } from '../values/special.ts';
import type { Value } from '../values/value.ts';
import { Privilege } from './constants.ts';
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
    return other instanceof Task && other.record === this.record;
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
    const runAt = record.runAt ? new DateTime('datetime', record.runAt, UTC).toString() : 'nil';
    const status = record.error ? 'err' : 'nil';
    sink.str(`<task:${this.id} owner:${owner} run_at:${runAt} status:${status}>`);
  }
}

/** The state of one run of a task, which its futures share. */
export interface TaskRun {
  readonly id: number;
  /** The time that it was scheduled for. */
  readonly runAt: number;
  /** Set by `again_at` and `again_in`. */
  againAt: number;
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
  const error = failure && new ErrorValue(failure.code, encodeUtf8(failure.message));
  if (error || run.againAt) scope.tasks.update(run.id, { runAt: run.againAt, error });
  else deleteTask(scope, run.id);
  if (run.againAt) engine.scheduler.expect(run.againAt);
  if (scope instanceof Collection) scope.store.sweep();
}

export function runTask(engine: Engine, scope: Scope, id: number): WorkReport {
  const { runAt, ownerId, closure, args } = scope.tasks.get(id) as TaskRecord;
  const report = { scope: scope.name, label: `task ${id}`, failed: false };
  const taskRun = { id, runAt, againAt: 0 };
  const query = new Query(engine, scope, ownerAsCaller(engine, ownerId), '');
  query.task = taskRun;
  // Stored as started, so that it does not start again while one of its futures waits.
  scope.tasks.update(id, { runAt: 0 });
  const run = (): Value => {
    requirePrivileges(scope, ownerId, Privilege.CHANGE);
    return closure.apply(query, [new Task(scope, id), ...args]);
  };
  runJob(
    { query, variables: [], run, needsChange: true },
    () => null,
    (outcome) => {
      report.failed = outcome instanceof QueryError;
      finishTask(engine, scope, taskRun, outcome);
    },
  );
  return report;
}
