import { ErrorCode, type SourceRange } from '../errors.ts';

export type ParseReason =
  | 'unexpected-token'
  | 'unexpected-end'
  | 'missing-semicolon'
  | 'unclosed-bracket'
  | 'unclosed-string'
  | 'unclosed-template'
  | 'unclosed-regex'
  | 'unclosed-comment'
  | 'template-brace'
  | 'bad-number'
  | 'name-too-long'
  | 'outside-loop'
  | 'too-deep';

/** Text that is not ThingsQL. */
export class ParseError extends Error {
  override name = 'ParseError';
  /** The server calls all of these a syntax error, too much nesting included. */
  readonly code: number = ErrorCode.syntax_err;
  readonly reason: ParseReason;
  readonly range: SourceRange;

  constructor(reason: ParseReason, message: string, range: SourceRange) {
    super(message);
    this.reason = reason;
    this.range = range;
  }
}
