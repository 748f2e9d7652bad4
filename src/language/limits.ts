// The sizes that an int and a string can have.
import { DEFAULT_MESSAGES } from './errors.ts';
import { maxQuotaError, overflowError, type QueryError } from './query-error.ts';

export type Int = number | bigint;

export const INT_MAX = 2n ** 63n - 1n;
export const INT_MIN = -(2n ** 63n);
export const MAX_STRING_SIZE = 64 * 1024 * 1024;

export function isInt(value: unknown): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** It has the default message, as on the server, since `try` can make that part of an answer. */
export function intOverflow(): QueryError {
  return overflowError(DEFAULT_MESSAGES.overflow_err);
}

/** The int for an exact result, in its one right form. Raises beyond 64 bits. */
export function toInt(value: bigint): Int {
  if (value > INT_MAX || value < INT_MIN) throw intOverflow();
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value;
}

/** Cuts a float toward zero. Raises for nan and beyond 64 bits. */
export function truncateToInt(value: number): Int {
  // Adding zero turns -0 into 0.
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (!Number.isFinite(whole)) throw intOverflow();
  return toInt(BigInt(whole));
}

export function checkStringSize(size: number): void {
  if (size > MAX_STRING_SIZE) throw maxQuotaError('one string is limited to 64 MB');
}
