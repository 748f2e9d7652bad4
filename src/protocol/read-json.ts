// `JSON.parse` would round 64-bit ints, turn 1.0 into 1 and reorder keys such as "10" and "9".
import { MAX_NESTING } from '../base/msgpack-reader.ts';
import { WireFloat, type WireMap, type WireValue } from './wire-value.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/**
 * Throws an Error whose message is a sentence that names the line and the column. JavaScript writes
 * the float 1e20 as an integer; `roundHugeInts` reads that back instead of refusing it.
 */
export function readJson(text: string, { roundHugeInts = false } = {}): WireValue {
  let at = 0;

  function fail(problem: string): never {
    const lines = text.slice(0, at).split('\n');
    throw new Error(`${problem} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`);
  }

  /** Skips white space, and gives the next character without taking it. */
  function peek(): string | undefined {
    while (text[at] === ' ' || text[at] === '\n' || text[at] === '\t' || text[at] === '\r') at++;
    return text[at];
  }

  function take(char: string): boolean {
    if (peek() !== char) return false;
    at++;
    return true;
  }

  function readString(): string {
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) fail('A string is not closed');
    try {
      const value: string = JSON.parse(text.slice(at, end + 1));
      at = end + 1;
      return value;
    } catch {
      return fail('A string holds a line break, a tab or a wrong escape');
    }
  }

  function readNumber([digits, fraction, exponent]: RegExpExecArray): WireValue {
    const isFloat = fraction !== undefined || exponent !== undefined;
    const number = Number(digits);
    if (!Number.isFinite(number)) fail('A number is too large');
    let value: WireValue = isFloat ? new WireFloat(number) : number + 0;
    if (!isFloat && !Number.isSafeInteger(number)) {
      value = BigInt(digits);
      if (BigInt.asIntN(64, value) !== value)
        value = roundHugeInts ? new WireFloat(number) : fail('An integer does not fit in 64 bits');
    }
    at += digits.length;
    return value;
  }

  function readItems(close: string, readItem: () => void): void {
    if (take(close)) return;
    do readItem();
    while (take(','));
    if (!take(close)) fail(`Expected a comma or ${close}`);
  }

  function readValue(depth: number): WireValue {
    if (depth > MAX_NESTING) fail(`Nesting passes the limit of ${MAX_NESTING} levels`);
    if (take('[')) {
      const list: WireValue[] = [];
      readItems(']', () => list.push(readValue(depth + 1)));
      return list;
    }
    if (take('{')) {
      const map: WireMap = new Map();
      readItems('}', () => {
        if (peek() !== '"') fail('Expected a key in double quotes');
        const key = readString();
        if (!take(':')) fail('Expected a colon');
        map.set(key, readValue(depth + 1));
      });
      return map;
    }
    if (peek() === '"') return readString();
    NUMBER.lastIndex = at;
    const number = NUMBER.exec(text);
    if (number) return readNumber(number);
    for (const [word, value] of WORDS) {
      if (!text.startsWith(word, at)) continue;
      at += word.length;
      return value;
    }
    const found = /^\S+/.exec(text.slice(at, at + 12))?.[0];
    return fail(`Expected a JSON value, but ${found ? `found ${found}` : 'the text ends'}`);
  }

  const value = readValue(0);
  if (peek() !== undefined) fail('Expected the end of the text');
  return value;
}
