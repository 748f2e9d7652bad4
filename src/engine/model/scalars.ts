import { DEFAULT_MESSAGES, ErrorCode, type ErrorKind } from '../../language/errors.ts';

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

/** An int that is safe or a float as a number, and NaN for what must take a general path. */
export function floatOf(value: unknown): number {
  return typeof value === 'number' ? value : value instanceof Float ? value.value : NaN;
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
