import { errorKind, type ErrorBody } from '../language/errors.ts';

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
