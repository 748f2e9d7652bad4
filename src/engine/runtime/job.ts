// The whole life of a query or a task: its own code, then its futures, then its answer.
import { requirePrivileges } from '../node/access.ts';
import { listOf } from '../values/construct.ts';
import { operationError, QueryError } from '../values/query-error.ts';
import { reach } from '../values/reach.ts';
import { Room } from '../values/room.ts';
import { Thing } from '../values/thing.ts';
import type { Value } from '../values/value.ts';
import type { Closure } from './closure.ts';
import { Privilege } from './constants.ts';
import { asQueryError, execute } from './execute.ts';
import type { Future } from './future.ts';
import { Query, type Eval } from './query.ts';
import { Task } from './task.ts';

export interface Work {
  query: Query;
  variables: [string, Value][];
  run: Eval;
  needsChange: boolean;
}

/** Runs code in its own change, if it needs one. */
function attempt<T>(
  query: Query,
  needsChange: boolean,
  variables: Work['variables'],
  run: () => T,
): T | QueryError {
  const { engine, scope } = query;
  if (needsChange) query.changeId = ++engine.lastChangeId;
  let outcome: T | QueryError;
  try {
    outcome = execute(query, variables, run);
  } catch (thrown) {
    outcome = asQueryError(thrown);
  }
  if (!needsChange) return outcome;
  engine.counters.changesCommitted++;
  engine.counters.changeDurations.add(query.startedAt);
  if (query.commit && scope.settings.keepsHistory) {
    const error = outcome instanceof QueryError ? outcome.message : null;
    scope.commits.set(query.commit.id, { ...query.commit, error });
  }
  return outcome;
}

/**
 * `pack` turns the value into an answer once all futures are done; it may run code, as a wrap's
 * methods do. `finish` is called exactly once, and before this returns unless a module is asked.
 */
export function runJob<T>(
  { query, variables, run, needsChange }: Work,
  pack: (result: Value) => T,
  finish: (outcome: T | QueryError) => void,
): void {
  const outcome = attempt(query, needsChange, variables, () => {
    const result = run(query);
    // Packing comes before the variables go, since a wrap's method can read them.
    if (query.futures === null) return pack(result);
    return new Job(query, result, (error) => {
      query.changeId = 0;
      finish(error ?? attempt(query, false, [], () => pack(result)));
    });
  });
  if (outcome instanceof Job) outcome.start();
  else finish(outcome);
}

function checkNotStored(args: readonly Value[]): void {
  let found = false;
  reach(args, (value) => {
    found ||= (value instanceof Thing || value instanceof Room) && value.id !== 0;
    found ||= value instanceof Task && value.record !== undefined;
    return !found;
  });
  if (!found) return;
  throw operationError(
    'a callback that makes a change cannot take stored data as an argument; pass its id instead',
  );
}

/** A future, and the query or callback that made it. */
interface Pending {
  future: Future;
  maker: Query;
}

/**
 * A query whose futures are not all done. Those of one query start last first. A callback that
 * only reads runs at once, and one that needs a change waits until no reader is left.
 */
export class Job {
  private readonly query: Query;
  private readonly result: Value;
  private readonly finish: (error: QueryError | null) => void;
  private readonly open = new Set<Future>();
  private readonly ready: Pending[] = [];
  private readonly changes: (() => void)[] = [];
  private error: QueryError | null = null;

  constructor(query: Query, result: Value, finish: (error: QueryError | null) => void) {
    this.query = query;
    this.result = result;
    this.finish = finish;
    this.adoptFutures(query);
    query.scope.jobs.add(this);
  }

  /** What is alive for as long as it waits, as the variables of a running query are. */
  heldValues(): Value[] {
    const values = [...this.open].flatMap((future) => future.args);
    return [this.result, ...values];
  }

  start(): void {
    const { ready, changes, query } = this;
    while (ready.length + changes.length > 0) {
      for (let i = 0; i < ready.length; i++) this.settle(ready[i]);
      ready.length = 0;
      for (const change of changes.splice(0)) change();
    }
    query.scope.jobs.delete(this);
    query.futures = null;
    this.finish(this.error);
    query.collection?.store.sweep();
  }

  private adoptFutures(maker: Query): void {
    for (const future of maker.futures?.toReversed() ?? []) {
      this.open.add(future);
      this.ready.push({ future, maker });
    }
  }

  private settle({ future, maker }: Pending): void {
    const callback = future.onSuccess;
    const args = future.isShortcut ? future.args : [null, ...future.args];
    if (this.error || !callback) {
      future.result = listOf(args);
      this.open.delete(future);
    } else if (callback.hasSideEffects) {
      try {
        requirePrivileges(maker.scope, maker.caller.userId, Privilege.CHANGE);
        checkNotStored(args);
        this.changes.push(() => this.runCallback({ future, maker }, callback, args));
      } catch (thrown) {
        this.error = asQueryError(thrown);
      }
    } else this.runCallback({ future, maker }, callback, args);
  }

  private runCallback({ future, maker }: Pending, callback: Closure, args: readonly Value[]): void {
    const query = new Query(maker.engine, maker.scope, maker.caller, maker.source);
    query.deep = maker.deep;
    query.flags = maker.flags;
    query.task = maker.task;
    query.parent = maker;
    const outcome = attempt(query, callback.hasSideEffects, [], () => callback.apply(query, args));
    this.open.delete(future);
    if (outcome instanceof QueryError) this.error ??= outcome;
    else {
      future.result = outcome;
      this.adoptFutures(query);
    }
  }
}
