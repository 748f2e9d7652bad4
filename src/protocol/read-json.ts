// `JSON.parse` would round 64-bit ints, turn 1.0 into 1 and reorder keys such as "10" and "9".
import { MAX_NESTING } from '../base/msgpack-reader.ts';
import { isReservedKey } from '../language/names.ts';
import { WireFloat, type WireMap, type WireValue } from './wire-value.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export interface JsonOptions {
  /** JavaScript writes the float 1e20 as an integer; this reads it back instead of refusing it. */
  roundHugeInts?: boolean;
  /** Refuses the keys that a thing cannot have. An id under `#` passes: see `withoutIds`. */
  forStoring?: boolean;
}

/** Reads one value after another. It throws Errors whose message names the line and the column. */
export class JsonReader {
  /** A sentence on the first key that a thing cannot have, since this was last cleared. */
  reservedKey: string | undefined;
  private readonly text: string;
  private readonly roundHugeInts: boolean;
  private at = 0;
  private lineStart = 0;
  line: number;

  constructor(text: string, { roundHugeInts = false, firstLine = 1 } = {}) {
    this.text = text;
    this.roundHugeInts = roundHugeInts;
    this.line = firstLine;
  }

  /** The share of the text that has been read. */
  get progress(): number {
    return this.at / this.text.length;
  }

  /** Skips white space, and gives the next character without taking it. */
  peek(): string | undefined {
    for (; ; this.at++) {
      const char = this.text[this.at];
      if (char === '\n') [this.line, this.lineStart] = [this.line + 1, this.at + 1];
      else if (char !== ' ' && char !== '\t' && char !== '\r') return char;
    }
  }

  take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  /** After an item of an array or an object: whether another one follows. */
  hasMore(close: string): boolean {
    return this.take(',') || (!this.take(close) && this.fail(`Expected a comma or ${close}`));
  }

  expectEnd(): void {
    if (this.peek() !== undefined) this.fail('Expected the end of the text');
  }

  readValue(depth = 0): WireValue {
    if (depth > MAX_NESTING) this.fail(`Nesting passes the limit of ${MAX_NESTING} levels`);
    if (this.peek() === '"') return this.readString();
    if (this.take('{')) return this.readObject(depth);
    if (this.take('[')) {
      const list: WireValue[] = [];
      if (this.take(']')) return list;
      do list.push(this.readValue(depth + 1));
      while (this.hasMore(']'));
      return list;
    }
    const { text, at } = this;
    NUMBER.lastIndex = at;
    const number = NUMBER.exec(text);
    if (number) return this.readNumber(number);
    for (const [word, value] of WORDS) {
      if (!text.startsWith(word, at)) continue;
      this.at += word.length;
      return value;
    }
    const found = /^\S+/.exec(text.slice(at, at + 12))?.[0];
    return this.fail(`Expected a JSON value, but ${found ? `found ${found}` : 'the text ends'}`);
  }

  private position(): string {
    return `at line ${this.line}, column ${this.at - this.lineStart + 1}`;
  }

  private fail(problem: string): never {
    throw new Error(`${problem} ${this.position()}.`);
  }

  private readObject(depth: number): WireMap {
    const map: WireMap = new Map();
    if (this.take('}')) return map;
    do {
      if (this.peek() !== '"') this.fail('Expected a key in double quotes');
      const { line, at, lineStart } = this;
      const key = this.readString();
      if (!this.take(':')) this.fail('Expected a colon');
      const value = this.readValue(depth + 1);
      if (isReservedKey(key) && !isId(key, value)) {
        this.reservedKey ??= `ThingsDB reserves the key ${JSON.stringify(key)}, so rename it at line ${line}, column ${at - lineStart + 1}.`;
      }
      map.set(key, value);
    } while (this.hasMore('}'));
    return map;
  }

  private readString(): string {
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.fail('A string is not closed');
    try {
      const value: string = JSON.parse(text.slice(at, end + 1));
      this.at = end + 1;
      return value;
    } catch {
      return this.fail('A string holds a line break, a tab or a wrong escape');
    }
  }

  private readNumber([digits, fraction, exponent]: RegExpExecArray): WireValue {
    const isFloat = fraction !== undefined || exponent !== undefined;
    const number = Number(digits);
    if (!Number.isFinite(number)) this.fail('A number is too large');
    let value: WireValue = isFloat ? new WireFloat(number) : number + 0;
    if (!isFloat && !Number.isSafeInteger(number)) {
      value = BigInt(digits);
      if (BigInt.asIntN(64, value) !== value) {
        if (!this.roundHugeInts) this.fail('An integer does not fit in 64 bits');
        value = new WireFloat(number);
      }
    }
    this.at += digits.length;
    return value;
  }
}

function isId(key: string, value: WireValue): boolean {
  return key === '#' && typeof value === 'number';
}

/** Throws an Error whose message is a sentence that names the line and the column. */
export function readJson(text: string, options: JsonOptions = {}): WireValue {
  const reader = new JsonReader(text, options);
  const value = reader.readValue();
  reader.expectEnd();
  if (options.forStoring && reader.reservedKey) throw new Error(reader.reservedKey);
  return value;
}

/** A downloaded result holds the ids of its things, and they cannot be stored. Without any, this is the value itself. */
export function withoutIds(value: WireValue): WireValue {
  if (Array.isArray(value)) {
    const items = value.map(withoutIds);
    return items.every((item, at) => item === value[at]) ? value : items;
  }
  if (!(value instanceof Map)) return value;
  const kept = new Map<string, WireValue>();
  let isSame = true;
  for (const [key, item] of value) {
    if (!isId(key, item)) kept.set(key, withoutIds(item));
    isSame &&= kept.get(key) === item;
  }
  return isSame ? value : kept;
}
