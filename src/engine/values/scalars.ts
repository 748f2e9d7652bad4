import { ErrorCode, type ErrorKind } from '../../protocol/errors.ts';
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
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (!Number.isFinite(whole)) throw intOverflow();
  return toInt(BigInt(whole));
}

export function checkStringSize(size: number): void {
  if (size > MAX_STRING_SIZE) throw maxQuotaError('one string is limited to 64 MB');
}

export class Float {
  readonly value: number;
  constructor(value: number) {
    // Adding zero turns -0 into 0: the language has no negative zero.
    this.value = value + 0;
  }
  get kind(): 'float' {
    return 'float';
  }
}

export class Bytes {
  /** A byte string. */
  readonly data: string;
  constructor(data: string) {
    this.data = data;
  }
  get kind(): 'bytes' {
    return 'bytes';
  }
}

/** Packed MessagePack, which reaches a client as the value inside. */
export class MpData {
  /** A byte string. */
  readonly data: string;
  constructor(data: string) {
    this.data = data;
  }
  get kind(): 'mpdata' {
    return 'mpdata';
  }
}

/** The bytes of a str, bytes or mpdata value; undefined for any other value. */
export function rawBytes(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Bytes || value instanceof MpData ? value.data : undefined;
}

/** The default messages are values of the language, so they match ThingsDB to the letter. */
export const DEFAULT_MESSAGES: Record<ErrorKind, string> = {
  cancelled_err: 'operation is cancelled before completion',
  operation_err: 'operation is not valid in the current context',
  num_arguments_err: 'wrong number of arguments',
  type_err: 'object of inappropriate type',
  value_err: 'object has the right type but an inappropriate value',
  overflow_err: 'integer overflow',
  zero_div_err: 'division or modulo by zero',
  max_quota_err: 'max quota is reached',
  auth_err: 'authentication error',
  forbidden_err: 'forbidden (access denied)',
  lookup_err: 'requested resource not found',
  bad_data_err: 'unable to handle request due to invalid data',
  syntax_err: 'syntax error in query',
  node_err: 'node is temporary unable to handle the request',
  assert_err: 'assertion statement has failed',
};

const DEFAULT_MESSAGE_BY_CODE = new Map<number, string>(
  Object.entries(DEFAULT_MESSAGES).map(([kind, text]) => [ErrorCode[kind as ErrorKind], text]),
);

/** An error as a value, which does nothing until it is raised. */
export class ErrorValue {
  readonly code: number;
  /** A byte string. */
  readonly message: string;
  constructor(code: number, message?: string) {
    this.code = code;
    this.message = message ?? DEFAULT_MESSAGE_BY_CODE.get(code) ?? `error:${code}`;
  }
  get kind(): 'error' {
    return 'error';
  }
}
