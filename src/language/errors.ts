export const ErrorCode = {
  cancelled_err: -64,
  operation_err: -63,
  num_arguments_err: -62,
  type_err: -61,
  value_err: -60,
  overflow_err: -59,
  zero_div_err: -58,
  max_quota_err: -57,
  auth_err: -56,
  forbidden_err: -55,
  lookup_err: -54,
  bad_data_err: -53,
  syntax_err: -52,
  node_err: -51,
  assert_err: -50,
} as const;

export type ErrorKind = keyof typeof ErrorCode;

const KINDS = new Map<number, string>(
  Object.entries(ErrorCode).map(([kind, code]) => [code, kind]),
);

/** The name of a built-in error code, such as `lookup_err`; undefined for any other code. */
export function errorKind(code: number): string | undefined {
  return KINDS.get(code);
}

/** UTF-16 offsets into a query's text. */
export interface SourceRange {
  start: number;
  end: number;
}

/** A closure or procedure call that led to an error. */
export interface CallFrame {
  name: string;
  range?: SourceRange;
}

/** The body of an error package. A real node sends only the first two keys. */
export interface ErrorBody {
  error_code: number;
  error_msg: string;
  range?: SourceRange;
  /** Innermost first. */
  calls?: CallFrame[];
  /** For an error in a closure that an earlier query stored: its text, and the place in that. */
  closure?: { code: string; range: SourceRange };
  /** A stable tag for the cause, such as `unknown-variable`, from which the editor derives advice. */
  reason?: string;
  /** The name that the reason is about. */
  subject?: string;
  /** Names that do exist where the subject was looked up. */
  candidates?: string[];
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
