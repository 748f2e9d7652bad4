// The whole life of a query or a task: its own code, then its futures, then its answer.
import { bytesToByteString, encodeUtf8 } from '../../base/byte-string.ts';
import { Privilege } from '../../language/constants.ts';
import { operationError, QueryError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import { List } from '../model/containers.ts';
import { reach } from '../model/reach.ts';
import { Room } from '../model/room.ts';
import { ErrorValue, MpData } from '../model/scalars.ts';
import { Thing } from '../model/thing.ts';
import { unpackValue } from '../model/unpack.ts';
import type { Value } from '../model/value.ts';
import { requirePrivileges } from '../state/access.ts';
import type { WorkReport } from '../state/host.ts';
import type { WaitingJob } from '../state/scope.ts';
import { asQueryError, execute } from './execute.ts';
import type { Future, ModuleRequest } from './future.ts';
import { packValue } from './pack-result.ts';
import type { Eval, Query } from './query.ts';
import { warnOfEndedClosures } from './server-quirks.ts';
import { Task } from './task.ts';

type Variables = [string, Value][];

export interface Work {
  query: Query;
  variables: Variables;
  run: Eval;
  needsChange: boolean;
}

function attempt<T>(query: Query, variables: Variables, run: () => T): T | QueryError {
  try {
    return execute(query, variables, run);
  } catch (thrown) {
    return asQueryError(thrown);
  }
}

function attemptChange<T>(query: Query, variables: Variables, run: () => T): T | QueryError {
  const { engine, scope } = query;
  query.changeId = ++engine.lastChangeId;
  const outcome = attempt(query, variables, run);
  query.changeId = 0;
  engine.counters.changesCommitted++;
  engine.counters.changeDurations.add(query.startedAt);
  if (query.commit && scope.settings.keepsHistory) {
    const error = outcome instanceof QueryError ? outcome.message : null;
    scope.commits.set(query.commit.id, { ...query.commit, error });
  }
  return outcome;
}

/**
 * `pack` turns the value into an answer once all futures are done. It sees the query's variables,
 * since a wrap's method can read them. `finish` is called exactly once, and before this returns
 * unless a module is asked.
 */
export function runJob<T>(
  { query, variables, run, needsChange }: Work,
  pack: (result: Value) => T,
  finish: (outcome: T | QueryError) => void,
): void {
  const outcome = (needsChange ? attemptChange : attempt)(query, variables, () => {
    const result = run(query);
    if (query.futures === null) return pack(result);
    const kept = [...query.machine.visibleVariables()];
    return new Job(query, [result, ...kept.map(([, value]) => value)], (error) =>
      finish(error ?? attempt(query, kept, () => pack(result))),
    );
  });
  if (outcome instanceof Job) return outcome.start();
  query.collection?.store.sweep();
  finish(outcome);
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

/** The query or one of its callbacks, for as long as the futures that it made are open. */
interface Branch {
  query: Query;
  /** The future whose callback this is, and the branch that made that future. */
  origin: { future: Future; branch: Branch } | null;
  result: Value;
  openCount: number;
  /** The first failure. It cancels this branch's plain futures that have not had their turn. */
  error: QueryError | null;
}

/**
 * A query whose futures are not all done. When a query or callback ends, its requests go to their
 * modules, and its plain futures line up for the next round, last made first. At its turn a
 * callback that only reads runs at once, and one that needs a change opens the round after.
 */
class Job implements WaitingJob {
  private readonly query: Query;
  private readonly kept: Value[];
  private readonly finish: (error: QueryError | null) => void;
  private readonly open = new Set<Future>();
  private readonly turns: (() => void)[] = [];
  private readonly changes: (() => void)[] = [];
  private ended: Branch | null = null;

  constructor(query: Query, kept: Value[], finish: (error: QueryError | null) => void) {
    this.query = query;
    this.kept = kept;
    this.finish = finish;
    query.scope.jobs.add(this);
  }

  get taskId(): number | undefined {
    return this.query.task?.id;
  }

  /** What is alive for as long as it waits, as the variables of a running query are. */
  heldValues(): Value[] {
    return [...this.kept, ...[...this.open].flatMap((future) => future.args)];
  }

  start(): void {
    this.branchOut(this.query, null, null);
    this.proceed();
  }

  private proceed(): void {
    const { turns, changes, query } = this;
    while (turns.length + changes.length > 0) {
      for (const step of [...changes.splice(0), ...turns.splice(0)]) step();
    }
    if (this.ended) {
      query.scope.jobs.delete(this);
      this.finish(this.ended.error);
    }
    query.collection?.store.sweep();
  }

  private branchOut(query: Query, origin: Branch['origin'], result: Value): void {
    const futures = query.futures ?? [];
    const branch = { query, origin, result, openCount: futures.length, error: null };
    for (const future of futures) this.open.add(future);
    for (const future of futures) if (future.request) this.ask(branch, future, future.request);
    for (const future of futures.toReversed()) {
      if (future.request) continue;
      this.turns.push(() => {
        if (branch.error) this.close(branch, future, null);
        else this.settle(branch, future, null);
      });
    }
  }

  private ask(branch: Branch, future: Future, { moduleId, body, deep, load }: ModuleRequest): void {
    const { query } = branch;
    const { engine, scope } = query;
    const resume = (reply: Uint8Array | QueryError): WorkReport => {
      const read = (data: Uint8Array): Value =>
        load ? unpackValue(data) : new MpData(bytesToByteString(data));
      this.settle(
        branch,
        future,
        reply instanceof QueryError ? reply : attempt(query, [], () => read(reply)),
      );
      this.proceed();
      const failed = branch.error !== null;
      return { scope: scope.name, label: "a module's reply", failed, job: this };
    };
    const refusal = attempt(query, [], () => {
      const data = packValue(query, body, deep + 1, 0);
      engine.moduleRunners.ask(
        moduleId,
        data,
        (reply) => engine.host.perform(() => resume(reply)),
        this,
      );
    });
    if (refusal) this.settle(branch, future, refusal);
  }

  private settle(branch: Branch, future: Future, reply: Value | QueryError): void {
    const failed = reply instanceof QueryError;
    const callback = future.callbacks[failed ? 'else' : 'then'];
    if (failed && !callback) return this.close(branch, future, reply);
    const first = failed ? new ErrorValue(reply.code, encodeUtf8(reply.message)) : reply;
    const args = future.isShortcut ? future.args.slice() : [first, ...future.args];
    if (!callback) return this.close(branch, future, new List(args));
    if (!callback.hasSideEffects) return this.runCallback(branch, future, callback, args);
    try {
      requirePrivileges(branch.query.scope, branch.query.caller.userId, Privilege.CHANGE);
      checkNotStored(args);
    } catch (thrown) {
      return this.close(branch, future, asQueryError(thrown));
    }
    this.changes.push(() => this.runCallback(branch, future, callback, args));
  }

  private runCallback(branch: Branch, future: Future, callback: Closure, args: Value[]): void {
    const query = branch.query.forCallback();
    warnOfEndedClosures(query, callback, args);
    const outcome = (callback.hasSideEffects ? attemptChange : attempt)(query, [], () =>
      callback.apply(query, args),
    );
    if (outcome instanceof QueryError) {
      for (const dropped of query.futures ?? []) dropped.finish(null);
    } else if (query.futures) return this.branchOut(query, { future, branch }, outcome);
    this.close(branch, future, outcome);
  }

  /** Gives a future its result. A branch without open futures gives its own future one. */
  private close(branch: Branch, future: Future, outcome: Value | QueryError): void {
    for (;;) {
      if (outcome instanceof QueryError) branch.error ??= outcome;
      future.finish(outcome instanceof QueryError ? null : outcome);
      this.open.delete(future);
      if (--branch.openCount > 0) return;
      if (!branch.origin) break;
      outcome = branch.error ?? branch.result;
      ({ branch, future } = branch.origin);
    }
    this.ended = branch;
  }
}
