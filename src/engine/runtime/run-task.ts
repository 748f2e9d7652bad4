import { encodeUtf8 } from '../../base/byte-string.ts';
import type { QueryError } from '../../language/query-error.ts';
import { ErrorValue } from '../model/scalars.ts';
import type { Value } from '../model/value.ts';
import type { WorkReport } from '../state/host.ts';
import type { TaskRecord } from '../state/records.ts';
import { Collection, type Scope } from '../state/scope.ts';
import { runJob } from './job.ts';
import { Query, type Caller } from './query.ts';
import type { RunningNode } from './running-node.ts';
import { deleteTask, Task, type TaskRun } from './task.ts';

/** A task has no client, so what it logs goes to the connections of its owner. */
function ownerAsCaller({ connections }: RunningNode, userId: number): Caller {
  return {
    userId,
    warn(code, message) {
      for (const connection of connections) {
        if (connection.userId === userId) connection.warn(code, message);
      }
    },
  };
}

function finishTask(
  engine: RunningNode,
  scope: Scope,
  run: TaskRun,
  failure: QueryError | null,
): void {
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

export function runTask(engine: RunningNode, scope: Scope, id: number): WorkReport {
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
