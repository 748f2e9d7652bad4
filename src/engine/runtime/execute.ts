// The frame around every piece of code that runs: a query, a future's callback or a task.
import { ProtocolError } from '../../base/protocol-error.ts';
import { ErrorCode } from '../../language/errors.ts';
import { badDataError, maxQuotaError, QueryError } from '../../language/query-error.ts';
import { estimateSize } from '../model/quota.ts';
import type { Value } from '../model/value.ts';
import type { Query } from './query.ts';

const MAX_HELD_MB = 700;
const MAX_HELD = MAX_HELD_MB * 1024 * 1024;

function checkMemory(query: Query, spent: number): void {
  if (spent <= MAX_HELD) return;
  const held = [query.collection?.root ?? null, ...query.machine.heldValues()];
  if (estimateSize(held, MAX_HELD) > MAX_HELD) {
    throw maxQuotaError(`one query may hold about ${MAX_HELD_MB} MB of data at most`);
  }
}

function waitingValues({ futures, scope }: Query): Value[] {
  const own = futures?.flatMap((future) => future.args) ?? [];
  return own.concat(...Array.from(scope.jobs, (job) => job.heldValues()));
}

/** Whatever was thrown, as an error for the client. */
export function asQueryError(thrown: unknown): QueryError {
  if (thrown instanceof QueryError) return thrown;
  if (thrown instanceof ProtocolError) return badDataError(thrown.message);
  // Firefox has a class of its own for a full stack.
  if (
    thrown instanceof RangeError ||
    (thrown instanceof Error && thrown.name === 'InternalError')
  ) {
    return maxQuotaError('this query nests too deeply, or makes a value that is too large');
  }
  const detail = thrown instanceof Error ? (thrown.stack ?? thrown.message) : String(thrown);
  return new QueryError(ErrorCode.node_err, `the playground's engine failed: ${detail}`);
}

/** Runs code with these variables and a fresh allocation budget. Throws nothing but a QueryError. */
export function execute<T>(query: Query, variables: Iterable<[string, Value]>, run: () => T): T {
  const { machine } = query;
  const store = query.collection?.store;
  if (store) store.query = query;
  machine.waiting = () => waitingValues(query);
  machine.limitTime(query.engine.host.maxRunSeconds);
  try {
    return machine.budget.measure(
      (spent) => checkMemory(query, spent),
      () => machine.withVariables(variables, run),
    );
  } catch (thrown) {
    throw asQueryError(thrown);
  } finally {
    machine.waiting = null;
    machine.limitTime(null);
    if (store) store.query = null;
    if (query.changeId) query.engine.quota.charge(machine.budget.allocated);
  }
}
