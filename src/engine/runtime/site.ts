import { Privilege } from '../../language/constants.ts';
import type { ErrorBody, SourceRange } from '../../language/errors.ts';
import { QueryError } from '../../language/query-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { walk } from '../../language/syntax/walk.ts';
import { fail, failureOf } from './failure.ts';
import type { Query, Step } from './query.ts';

const MAX_CALLS_SHOWN = 50;
const MAX_CLOSURE_SHOWN = 20_000;

/** A place in some query's text. A stored closure outlives its query, so the text may be an old one. */
export class Site {
  private readonly range: SourceRange;
  private readonly source: string;

  constructor({ start, end }: SourceRange, source: string) {
    this.range = { start, end };
    this.source = source;
  }

  /** Gives an error this place, unless it has a closer one. Returns the error, for `throw`. */
  locate<T>(query: Query, error: T): T {
    if (error instanceof QueryError) this.mark(query, error);
    return error;
  }

  /** Starts a failure here. What is no error of the language is thrown on. */
  fail(query: Query, error: unknown): undefined {
    if (!(error instanceof QueryError)) throw error;
    return fail(query, this.locate(query, error));
  }

  /** As `locate`, for the failure that is under way. */
  passOn(query: Query): undefined {
    this.mark(query, failureOf(query));
    return undefined;
  }

  /** As `passOn`, for a failure that comes out of the named closure or procedure. */
  passOnFromCall(query: Query, name: string): undefined {
    const error = failureOf(query);
    const range = this.rangeIn(query);
    const call = range ? { name, range } : { name };
    if (error.calls === undefined) error.calls = [call];
    else if (error.calls.length < MAX_CALLS_SHOWN) error.calls.push(call);
    return this.passOn(query);
  }

  /** The same code, but what it throws is a failure here. */
  catching(run: Step): Step {
    return (query) => {
      try {
        return run(query);
      } catch (thrown) {
        return this.fail(query, thrown);
      }
    };
  }

  /** The outermost closure around this place, and the place within its text. */
  inClosure(): ErrorBody['closure'] {
    const { start, end } = this.range;
    let found: SourceRange | undefined;
    for (const statement of parse(this.source).statements) {
      walk(statement, (node) => {
        if (node.kind === 'closure' && node.start <= start && end <= node.end) found ??= node;
      });
    }
    if (!found || found.end - found.start > MAX_CLOSURE_SHOWN) return undefined;
    const range = { start: start - found.start, end: end - found.start };
    return { code: this.source.slice(found.start, found.end), range };
  }

  private mark(query: Query, error: QueryError): void {
    if (error.range !== undefined) return;
    error.range = this.rangeIn(query);
    if (error.range !== undefined || error.storedAt !== undefined) return;
    // As in `procedure_info`, stored code is hidden from a user who may not change it.
    if (query.scope.privilegesOf(query.caller.userId) & Privilege.CHANGE) error.storedAt = this;
  }

  private rangeIn(query: Query): SourceRange | undefined {
    return this.source === query.source ? this.range : undefined;
  }
}
