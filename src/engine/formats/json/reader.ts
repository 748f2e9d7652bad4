// JSON to values. `JSON.parse` would lose 64-bit ints, `1.0`, and bytes that are not UTF-8.
// Unlike protocol/read-json.ts, which reads what users type, this is `json_load`: it reads bytes,
// has the server's quirks, and builds things directly, under a memory limit.
import { isBlank, slice } from '../../../base/ascii.ts';
import { byteAt } from '../../../base/byte-string.ts';
import { POWERS_OF_TEN, SAFE_DIGITS } from '../../../base/float-exact.ts';
import { INT_MAX, toInt } from '../../../language/limits.ts';
import { maxQuotaError, valueError } from '../../../language/query-error.ts';
import { Cost } from '../../model/budget.ts';
import { freeze } from '../../model/construct.ts';
import { List } from '../../model/containers.ts';
import { Float } from '../../model/scalars.ts';
import type { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import type { Machine } from '../../runtime/machine.ts';
import { KeyPath, keyTreesFor } from './key-path.ts';
import {
  BACKSLASH,
  checkJsonNesting,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from './syntax.ts';

const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const LETTER_E = 101;
const END = -1;
const INT_DIGITS = 19;
/** The query's own budget cannot see values that no variable holds yet. */
const MAX_LOADED_MB = 500;

/** The server waits for the end of a last token before it objects to it. */
const UNFINISHED = /^(?:[-\d][-+.\deE]*|"(?:[^"]|(?<=\\)")*|t(?:ru?)?|f(?:a(?:ls?)?)?|n(?:ul?)?)?$/;

const ESCAPES = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }),
);

/** Reads a byte string; blank text is nil. `warn` hears where a real node would answer otherwise. */
export function readJson(machine: Machine, text: string, warn: (message: string) => void): Value {
  return new JsonReader(machine, text, warn).document();
}

class JsonReader {
  private readonly text: string;
  private readonly warn: (message: string) => void;
  private readonly end: number;
  private at = 0;
  /** The items and values read so far, of all the lists and objects that are open. */
  private readonly stack: Value[] = [];
  private top = 0;
  private roomLeft = MAX_LOADED_MB * 1024 * 1024;
  private readonly keyTrees: KeyPath[];

  constructor(machine: Machine, text: string, warn: (message: string) => void) {
    this.text = text;
    this.end = text.length;
    this.warn = warn;
    this.keyTrees = keyTreesFor(machine, text);
  }

  document(): Value {
    if (this.peek() === END) return null;
    const value = this.value(0);
    if (this.at === this.end && /\d/.test(this.text[this.at - 1])) {
      this.warn('ThingsDB 1.9.2 reads a bare JSON number as nil; put a space after it');
    }
    return this.peek() === END ? value : this.fail('nothing more');
  }

  private fail(expected: string): never {
    const rest = slice(this.text, this.at);
    if (UNFINISHED.test(rest)) {
      this.warn('ThingsDB 1.9.2 accepts JSON that is cut off, and returns a part of it or nil');
    }
    const place = rest ? `at byte ${this.at}` : 'where it ends';
    throw valueError(`this is not valid JSON: expected ${expected} ${place}`);
  }

  private weigh(bytes: number): void {
    if ((this.roomLeft -= bytes) < 0)
      throw maxQuotaError(`loaded JSON may take about ${MAX_LOADED_MB} MB at most`);
  }

  private byte(at: number): number {
    return at < this.end ? byteAt(this.text, at) : END;
  }

  /** The next byte that is not blank. */
  private peek(): number {
    let byte = this.byte(this.at);
    while (byte <= 32 && isBlank(byte)) byte = this.byte(++this.at);
    return byte;
  }

  private eat(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private value(depth: number): Value {
    this.weigh(2 * Cost.item);
    switch (this.peek()) {
      case QUOTE:
        return this.string();
      case OPEN_OBJECT:
        return this.object(depth + 1);
      case OPEN_LIST:
        return this.list(depth + 1);
      case 116:
        return this.word('true', true);
      case 102:
        return this.word('false', false);
      case 110:
        return this.word('null', null);
      default:
        return this.number();
    }
  }

  private word(word: string, value: Value): Value {
    const { text, at } = this;
    let same = 1;
    while (same < word.length && byteAt(text, at + same) === byteAt(word, same)) same++;
    this.at = at + same;
    return same === word.length ? value : this.fail(`\`${word}\``);
  }

  private list(depth: number): List {
    checkJsonNesting(depth);
    this.weigh(Cost.thing);
    this.at++;
    const { stack, top: start } = this;
    if (!this.eat(CLOSE_LIST)) {
      do {
        const item = this.value(depth);
        stack[this.top++] = item instanceof List ? freeze(item) : item;
      } while (this.eat(COMMA));
      if (!this.eat(CLOSE_LIST)) this.fail('`,` or `]`');
    }
    const items = new Array<Value>(this.top - start);
    for (let i = 0; i < items.length; i++) items[i] = stack[start + i];
    this.top = start;
    return new List(items);
  }

  private object(depth: number): Thing {
    checkJsonNesting(depth);
    this.weigh(Cost.thing);
    this.at++;
    const { stack, top: start } = this;
    let path = (this.keyTrees[depth] ??= new KeyPath());
    if (!this.eat(CLOSE_OBJECT)) {
      do {
        path = this.key(path);
        if (!this.eat(COLON)) this.fail('`:`');
        const value = this.value(depth);
        stack[this.top++] = value;
      } while (this.eat(COMMA));
      if (!this.eat(CLOSE_OBJECT)) this.fail('`,` or `}`');
    }
    this.top = start;
    return path.build(stack, start);
  }

  private key(path: KeyPath): KeyPath {
    if (this.peek() !== QUOTE) this.fail('a key in double quotes');
    const { likely } = path;
    const start = this.at + 1;
    if (likely?.isPlain) {
      const { key } = likely;
      const { length } = key;
      let same = 0;
      while (same < length && byteAt(key, same) === this.byte(start + same)) same++;
      if (same === length && this.byte(start + same) === QUOTE) {
        this.at = start + same + 1;
        return likely;
      }
    }
    const key = this.string();
    const next = path.find(key);
    if (next) return next;
    this.weigh(2 * Cost.container);
    return path.add(key, key.length === this.at - start - 1);
  }

  private string(): string {
    let before = '';
    let start = this.at + 1;
    for (let at = start; ;) {
      const byte = this.byte(at);
      if (byte === QUOTE) {
        this.at = at + 1;
        return before + slice(this.text, start, at);
      }
      if (byte >= 32 && byte < 128 && byte !== BACKSLASH) {
        at++;
        continue;
      }
      this.at = at;
      if (byte === BACKSLASH) {
        before += slice(this.text, start, at) + this.escape();
        start = this.at;
      } else this.skipCharacter(byte);
      at = this.at;
    }
  }

  /** Like the server, this checks only the outline of a UTF-8 sequence. */
  private skipCharacter(lead: number): void {
    if (lead < 32) this.fail('`"`, or an escape for a control character');
    if (lead < 0xc0 || lead >= 0xf8) this.fail('UTF-8');
    const end = this.at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    while (++this.at < end) if (this.byte(this.at) >> 6 !== 2) this.fail('UTF-8');
  }

  private escape(): string {
    const letter = this.text[++this.at];
    if (letter !== 'u') {
      const escaped = ESCAPES.get(letter) ?? this.fail('a known escape');
      this.at++;
      return escaped;
    }
    const unit = this.hexUnit();
    if (unit >> 10 !== 0xd800 >> 10) return utf8Bytes(unit);
    if (!this.text.startsWith('\\u', this.at)) return '?';
    this.at++;
    return utf8Bytes(0x10000 + ((unit & 0x3ff) << 10) + (this.hexUnit() & 0x3ff));
  }

  /** Reads from the `u` on. */
  private hexUnit(): number {
    const start = ++this.at;
    for (; this.at < start + 4; this.at++) {
      if (!/[\da-f]/i.test(this.text.charAt(this.at))) this.fail('four hexadecimal digits');
    }
    return parseInt(slice(this.text, start, this.at), 16);
  }

  private number(): Value {
    const start = this.at;
    const isNegative = this.byte(start) === MINUS;
    if (isNegative) this.at++;
    let mantissa = 0;
    if (this.byte(this.at) === ZERO) this.at++;
    else mantissa = this.digits(0, isNegative ? 'a digit' : 'a value');
    const wholeEnd = this.at;
    if (this.byte(this.at) === DOT) {
      this.at++;
      mantissa = this.digits(mantissa, 'a digit');
    }
    if ((this.byte(this.at) | 32) === LETTER_E) {
      this.at++;
      if (this.text[this.at] === '+' || this.text[this.at] === '-') this.at++;
      this.digits(0, 'a digit');
    } else if (this.at - start <= SAFE_DIGITS) {
      if (isNegative) mantissa = 0 - mantissa;
      return this.at === wholeEnd
        ? mantissa
        : new Float(mantissa / POWERS_OF_TEN[this.at - wholeEnd - 1]);
    }
    const literal = slice(this.text, start, this.at);
    return this.at === wholeEnd ? largeInt(literal) : finiteFloat(literal);
  }

  private digits(before: number, expected: string): number {
    const start = this.at;
    let value = before;
    for (let digit; (digit = this.byte(this.at) - ZERO) >= 0 && digit <= 9; this.at++) {
      value = value * 10 + digit;
    }
    return this.at > start ? value : this.fail(expected);
  }
}

function largeInt(literal: string): Value {
  const value = literal.length <= INT_DIGITS + 1 ? BigInt(literal) : undefined;
  if (value !== undefined && value <= INT_MAX && value >= -INT_MAX) return toInt(value);
  throw valueError('an integer in this JSON does not fit in 64 bits');
}

function finiteFloat(literal: string): Float {
  const value = Number(literal);
  if (Number.isFinite(value)) return new Float(value);
  throw valueError('a number in this JSON is too large for a float');
}

/** Unlike `TextEncoder`, this keeps a lone surrogate, as the server does. */
function utf8Bytes(code: number): string {
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 63);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}
