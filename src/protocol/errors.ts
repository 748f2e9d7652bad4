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
  /** A stable tag for the cause, such as `unknown-variable`, from which the editor derives advice. */
  reason?: string;
  /** The name that the reason is about. */
  subject?: string;
  /** Names that do exist where the subject was looked up. */
  candidates?: string[];
}

/** An error that a node answered with. */
export class ThingsDBError extends Error {
  override name = 'ThingsDBError';
  readonly code: number;
  /** Such as `lookup_err`, or `error -100` for a custom code. */
  readonly kind: string;
  readonly body: ErrorBody;

  constructor(body: ErrorBody) {
    super(body.error_msg);
    this.code = body.error_code;
    this.kind = errorKind(this.code) ?? `error ${this.code}`;
    this.body = body;
  }
}
