// How an error travels. A JavaScript throw costs about a microsecond for each frame that catches
// it, so compiled code gives undefined instead, with the error in `query.failure`. The model and
// most built-ins do throw, but only once: the nearest compiled node turns that into a failure.
import { QueryError } from '../../language/query-error.ts';
import type { Eval, Query, Step } from './query.ts';

/** Starts a failure. Return its result, from compiled code or from a built-in. */
export function fail(query: Query, error: QueryError): undefined {
  query.jump = 'raise';
  query.failure = error;
  return undefined;
}

const VALUELESS = Symbol();
type Marked = QueryError & { [VALUELESS]?: true };

/** Marks an error after which the server is left without any value. It passes other things on. */
export function valueless<T>(error: T): T {
  if (error instanceof QueryError) (error as Marked)[VALUELESS] = true;
  return error;
}

export function isValueless(error: Marked): boolean {
  return (
    error[VALUELESS] ??
    /^(unknown-(variable|function|member)|wrong-scope)$/.test(error.reason ?? '')
  );
}

/** The error of the failure that is under way. */
export function failureOf(query: Query): QueryError {
  return query.failure as QueryError;
}

/** The same expression, for code that wants a value or else a throw. */
export function throwing(step: Step): Eval {
  return (query) => {
    const value = step(query);
    if (value === undefined) throw query.failure;
    return value;
  };
}
