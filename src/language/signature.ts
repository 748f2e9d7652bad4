// What can be said about a built-in without running it.
import type { Kind } from './kinds.ts';
import { numArgumentsError, type QueryError } from './query-error.ts';
import type { ScopeKind } from './scope-name.ts';

/**
 * When naming a built-in gives a query a change:
 * - `data`: in a collection, unless `nse()` came before;
 * - `container`: as `data`, but not directly on a variable, a list literal or a function's result;
 * - `always`: in every scope where the built-in exists.
 */
export type Effect = 'none' | 'data' | 'container' | 'always';

export interface Param {
  name: string;
  type: string;
  optional: boolean;
  rest: boolean;
  lazy: boolean;
  /** A lazy one whose errors the built-in catches. */
  tried?: boolean;
}

/** A built-in's declaration without its code. */
export interface BuiltinInfo {
  name: string;
  params: Param[];
  /** Types as for a parameter. Also `[type]` for a list, `self`, and `item` for one of its items. */
  returns: string;
  effect: Effect;
  /** The kinds that have it as a method; empty for a function. */
  on: readonly Kind[];
  scopes: readonly ScopeKind[];
  /** For the reference and for hovers, in Markdown with only `code` as markup. */
  doc: string;
  /**
   * Runs in a test. `result` is its answer as `.cases` files write it, or `! kind` for an error, or
   * null when it varies. It starts in an empty collection, unless `scope` says otherwise.
   */
  example: { code: string; result: string | null; scope?: string };
}

const KINDS_OF_TYPE: Record<string, Kind[] | undefined> = {
  list: ['list', 'tuple'],
  thing: ['thing', 'typed'],
  datetime: ['datetime', 'timeval'],
  number: ['int', 'float'],
  raw: ['str', 'bytes', 'mpdata'],
};

/** The kinds that a parameter of this type takes. Not for `any`. */
export function kindsOfType(type: string): Kind[] {
  return type.split(' | ').flatMap((name) => KINDS_OF_TYPE[name] ?? (name as Kind));
}

export function argumentCounts(params: readonly Param[]): { least: number; most: number } {
  const least = params.filter((param) => !param.optional).length;
  return { least, most: params.some((param) => param.rest) ? Infinity : params.length };
}

export function wrongCount(name: string, least: number, most: number, given: number): QueryError {
  const limit = given < least ? least : most;
  const bound = least === most ? '' : given < least ? 'at least ' : 'at most ';
  const noun = limit === 1 ? 'argument' : 'arguments';
  return numArgumentsError(`\`${name}\` takes ${bound}${limit} ${noun}, and got ${given}`);
}
