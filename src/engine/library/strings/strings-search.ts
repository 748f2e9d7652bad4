// What `split`, `replace` and `match` share: finding a part of a string again and again.
import { INT_MIN, type Int } from '../../../language/limits.ts';
import { maxQuotaError, overflowError } from '../../../language/query-error.ts';

/** The query's budget cannot see the pieces while they are being collected. */
export const MAX_PIECES = 5_000_000;

export function checkPieces(count: number): void {
  if (count > MAX_PIECES)
    throw maxQuotaError('one call can cut a string in 5 million pieces at most');
}

/** A limit on the number of finds: negative to search from the right, and endless when left out. */
export function toLimit(limit: Int | undefined): number {
  if (typeof limit === 'bigint' && limit === INT_MIN)
    throw overflowError('the limit is too far below zero');
  return limit === undefined ? Infinity : Number(limit);
}

/** Where `part` starts, for its last occurrence that ends by `end`; or -1. */
export function findBefore(text: string, part: string, end: number): number {
  return end < part.length ? -1 : text.lastIndexOf(part, end - part.length);
}
