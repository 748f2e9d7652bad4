import { decodeUtf8 } from '../base/byte-string.ts';
import { ErrorCode, type CallFrame, type ErrorBody, type SourceRange } from './errors.ts';

/**
 * The causes that the editor can give advice on. `subject` is the name in question, and
 * `candidates` are the names that do exist there.
 */
export type ErrorReason =
  | 'unknown-variable'
  | 'unknown-function'
  | 'unknown-property'
  | 'unknown-method'
  | 'unknown-type'
  | 'unknown-member'
  | 'no-properties'
  | 'wrong-scope'
  | 'needs-change'
  | 'already-exists'
  | 'in-use';

const MAX_CANDIDATES = 200;

function firstOf(names: Iterable<string>): string[] {
  const first: string[] = [];
  for (const name of names) if (first.push(name) === MAX_CANDIDATES) break;
  return first;
}

/** A raised ThingsQL error. It is no `Error`, since `try(...)` in a loop cannot afford stack traces. */
export class QueryError {
  readonly code: number;
  readonly message: string;
  range?: SourceRange;
  calls?: CallFrame[];
  /** The place in a closure that an earlier query stored. Its text is found only for an answer. */
  storedAt?: { inClosure(): ErrorBody['closure'] };
  reason?: string;
  subject?: string;
  /** Listed only for a client, so that an error that `try` catches does not pay for them. */
  candidates?: Iterable<string>;

  constructor(code: number, message: string) {
    this.code = code;
    this.message = message;
  }

  because(reason: ErrorReason, subject?: string, candidates?: Iterable<string>): this {
    this.reason = reason;
    this.subject = subject;
    this.candidates = candidates;
    return this;
  }

  toBody(): ErrorBody {
    const { range, calls, reason, subject } = this;
    const candidates = this.candidates && (this.candidates = firstOf(this.candidates));
    const closure = this.storedAt?.inClosure();
    const details = Object.entries({ range, calls, closure, reason, subject, candidates });
    return {
      error_code: this.code,
      error_msg: this.message,
      ...Object.fromEntries(details.filter(([, value]) => value !== undefined)),
    };
  }
}

const factory =
  (code: number) =>
  (message: string): QueryError =>
    new QueryError(code, message);

export const cancelledError = factory(ErrorCode.cancelled_err);
export const operationError = factory(ErrorCode.operation_err);
export const numArgumentsError = factory(ErrorCode.num_arguments_err);
export const typeError = factory(ErrorCode.type_err);
export const valueError = factory(ErrorCode.value_err);
export const overflowError = factory(ErrorCode.overflow_err);
export const zeroDivError = factory(ErrorCode.zero_div_err);
export const maxQuotaError = factory(ErrorCode.max_quota_err);
export const authError = factory(ErrorCode.auth_err);
export const forbiddenError = factory(ErrorCode.forbidden_err);
export const lookupError = factory(ErrorCode.lookup_err);
export const badDataError = factory(ErrorCode.bad_data_err);

/** A byte string from the user, in backticks and shortened, for an error message. */
export function quoted(bytes: string): string {
  return `\`${decodeUtf8(bytes.length > 80 ? `${bytes.slice(0, 77)}...` : bytes)}\``;
}
