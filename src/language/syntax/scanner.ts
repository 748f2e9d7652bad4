// Reads the words of a query. There is no token stream, because what a character starts depends on
// where it stands: `/` divides or opens a regex, and `||` is "or" or an empty parameter list.
import type { SourceRange } from '../errors.ts';
import type { Name, Node, NodeOf } from './ast.ts';
import { ParseError } from './parse-error.ts';

const MAX_NAME_LENGTH = 255;
const INT_LIMIT = 2n ** 63n;
// The server lets an 8 into an octal number, and stops reading the value there.
const NUMBER = /([-+]?)(?:(\d*\.\d+(?:e[-+]\d+)?)|(0b[01]+|0o[0-8]+|0x[\da-fA-F]+|\d+))(?![\w.])/y;
const NUMBER_LIKE = /[-+]?[\w.]+/y;
const REGEX_FLAGS = /[a-z]*/y;
const TEMPLATE_TEXT = /[^`{}]*/y;
const ANY_TOKEN = /\w+|[=!<>]=|&&|\|\||[^]/uy;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** The text that a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

function intValue(digits: string): bigint {
  if (digits.startsWith('0o')) return BigInt(`0o0${digits.slice(2).split('8', 1)[0]}`);
  // Converting megabytes of digits takes seconds, and the value overflows either way.
  return digits.replace(/^(0[xb])?0*/, '').length > 64 ? INT_LIMIT : BigInt(digits);
}

/** A place in the text that the scanner can return to. */
export interface Mark {
  position: number;
  previousEnd: number;
  commentCount: number;
}

export class Scanner {
  readonly text: string;
  readonly comments: SourceRange[] = [];
  /** The start of the next word: white space and comments are always skipped already. */
  position = 0;
  /** The end of the last word that was taken. */
  previousEnd = 0;
  private readonly lastCommentEnd: number;

  constructor(source: string) {
    // The server reads a query as a C string.
    const nul = source.indexOf('\0');
    this.text = nul < 0 ? source : source.slice(0, nul);
    this.lastCommentEnd = this.text.lastIndexOf('*/');
    this.advanceTo(0);
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** The next character, or an empty string at the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  /** Ends the current word at an offset, and moves to the next word. */
  advanceTo(end: number): void {
    const { text } = this;
    this.previousEnd = end;
    let at = end;
    for (;;) {
      while (isSpace(text.charCodeAt(at))) at++;
      if (text[at] !== '/') break;
      const start = at;
      if (text[at + 1] === '/') at = this.lineEnd(at);
      else if (text[at + 1] === '*' && this.lastCommentEnd >= at + 2)
        at = text.indexOf('*/', at + 2) + 2;
      else break;
      this.comments.push({ start, end: at });
    }
    this.position = at;
  }

  advance(length: number): void {
    this.advanceTo(this.position + length);
  }

  /** Takes this punctuation if it is next. */
  take(token: string): boolean {
    if (!this.text.startsWith(token, this.position)) return false;
    this.advance(token.length);
    return true;
  }

  mark(): Mark {
    const { position, previousEnd } = this;
    return { position, previousEnd, commentCount: this.comments.length };
  }

  rewind(mark: Mark): void {
    this.position = mark.position;
    this.previousEnd = mark.previousEnd;
    this.comments.length = mark.commentCount;
  }

  /** The next word if it is a name or keyword, else an empty string. */
  peekName(): string {
    const { text, position } = this;
    if (!isNameStart(text.charCodeAt(position))) return '';
    let end = position + 1;
    while (isNameStart(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
    return text.slice(position, end);
  }

  takeKeyword(keyword: string): boolean {
    return this.peekName() === keyword && this.take(keyword);
  }

  name(wanted: string): Name {
    const text = this.peekName();
    if (!text) throw this.unexpected(wanted);
    const name = { text, start: this.position, end: this.position + text.length };
    if (text.length > MAX_NAME_LENGTH) {
      const message = `a name can have at most ${MAX_NAME_LENGTH} characters`;
      throw new ParseError('name-too-long', message, name);
    }
    this.advanceTo(name.end);
    return name;
  }

  atNumber(): boolean {
    let at = this.position;
    if (this.text[at] === '-' || this.text[at] === '+') at++;
    if (this.text[at] === '.') at++;
    return isDigit(this.text.charCodeAt(at));
  }

  number(): Node {
    const start = this.position;
    NUMBER.lastIndex = start;
    const match = NUMBER.exec(this.text);
    if (!match) throw this.badNumber();
    const [whole, sign, float, digits] = match;
    const end = start + whole.length;
    this.advanceTo(end);
    if (float) return { kind: 'float', start, end, value: Number(sign + float) || 0 };
    const value = intValue(digits);
    if (sign !== '-') return { kind: 'int', start, end, value };
    if (value < INT_LIMIT) return { kind: 'int', start, end, value: -value };
    // The digits overflow before the sign applies, so the lowest int cannot be written out.
    const operand: Node = { kind: 'int', start: start + 1, end, value };
    return { kind: 'prefix', start, end, operators: '-', operand };
  }

  string(): NodeOf<'string'> {
    const { text, position: start } = this;
    const quote = text[start];
    let close = text.indexOf(quote, start + 1);
    while (close >= 0 && text[close + 1] === quote) close = text.indexOf(quote, close + 2);
    if (close < 0) throw this.unclosed('unclosed-string', `this string has no closing ${quote}`);
    this.advanceTo(close + 1);
    const value = text.slice(start + 1, close).replaceAll(quote + quote, quote);
    return { kind: 'string', start, end: close + 1, value };
  }

  /** Ends at the first slash with no backslash before it, or else at the last slash on the line. */
  regex(): NodeOf<'regex'> {
    const { text, position: start } = this;
    let close = -1;
    for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] !== '/') continue;
      close = at;
      if (text[at - 1] !== '\\') break;
    }
    if (close < 0) {
      if (this.peek(1) === '*') throw this.unexpected('a value');
      throw this.unclosed('unclosed-regex', 'this regular expression has no closing / on its line');
    }
    const end = close + 1 + matchAt(REGEX_FLAGS, text, close + 1).length;
    this.advanceTo(end);
    return { kind: 'regex', start, end, text: text.slice(start, end) };
  }

  /** Reads template text up to the next single backtick or brace. Spaces count here. */
  templateText(from: number): { value: string; end: number } {
    const { text } = this;
    let value = '';
    let end = from;
    for (;;) {
      const plain = matchAt(TEMPLATE_TEXT, text, end);
      value += plain;
      end += plain.length;
      if (end >= text.length || text[end + 1] !== text[end]) return { value, end };
      value += text[end];
      end += 2;
    }
  }

  /** The range of the next word, whatever it is. */
  nextRange(): SourceRange {
    const start = this.position;
    return { start, end: start + matchAt(ANY_TOKEN, this.text, start).length };
  }

  /** The error for finding the next word where something else belongs. */
  unexpected(wanted: string): ParseError {
    if (this.atEnd) {
      const range = { start: Math.max(0, this.previousEnd - 1), end: this.previousEnd };
      return new ParseError('unexpected-end', `expected ${wanted}, but the code ends here`, range);
    }
    if (this.text.startsWith('/*', this.position)) {
      return this.unclosed('unclosed-comment', 'this comment has no closing */');
    }
    const range = this.nextRange();
    const found = describe(this.text.slice(range.start, range.end));
    return new ParseError('unexpected-token', `expected ${wanted}, but found ${found}`, range);
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  private unclosed(reason: ParseError['reason'], message: string): ParseError {
    const start = this.position;
    return new ParseError(reason, message, { start, end: this.lineEnd(start) });
  }

  private badNumber(): ParseError {
    const start = this.position;
    const word = matchAt(NUMBER_LIKE, this.text, start);
    let hint = '';
    if (/^[-+]?[\d.]+e[-+\d]*$/i.test(word)) hint = '; an exponent is written as in 1.0e+3';
    else if (word.endsWith('.')) hint = '; a float needs a digit after its dot';
    else if (/\.[a-z_]/i.test(word)) hint = '; put a number in parentheses to call a method on it';
    const range = { start, end: start + word.length };
    return new ParseError('bad-number', `${describe(word)} is not a number${hint}`, range);
  }
}

function describe(word: string): string {
  if (/^[\p{C}\p{Z}\p{M}]/u.test(word)) {
    const code = word.codePointAt(0) ?? 0;
    return `the invisible character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  }
  if (word === '`') return 'a backtick';
  return `\`${word.length > 40 ? `${word.slice(0, 40)}...` : word}\``;
}
