import type { SourceRange } from '../../language/errors.ts';
import { QueryError } from '../../language/query-error.ts';
import type { Query } from './query.ts';

const MAX_CALLS_SHOWN = 50;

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
    if (error instanceof QueryError) error.range ??= this.rangeIn(query);
    return error;
  }

  /** As `locate`, for an error that comes out of the named closure or procedure. */
  locateCall<T>(query: Query, error: T, name: string): T {
    if (error instanceof QueryError && (error.calls ??= []).length < MAX_CALLS_SHOWN) {
      const range = this.rangeIn(query);
      error.calls.push(range ? { name, range } : { name });
    }
    return this.locate(query, error);
  }

  private rangeIn(query: Query): SourceRange | undefined {
    return this.source === query.source ? this.range : undefined;
  }
}
