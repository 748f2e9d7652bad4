// The part of a definition between `<` and `>`, and patterns. All text here is a byte string.
import { isUtf8 } from '../base/byte-string.ts';
import { checkStringSize, INT_MAX, toInt, type Int } from './limits.ts';
import { overflowError, valueError } from './query-error.ts';
import { compileRegex, type Regex } from './regex.ts';
import { isEmail, isTel, isUrl } from './text-checks.ts';

export type Condition = (
  | { kind: 'range' | 'length'; min: Int; max: Int }
  | { kind: 'pattern'; regex: Regex }
  /** `email<..>`, `url<..>` and `tel<..>`, which refuse the empty string. */
  | { kind: 'filled' }
  /** `bool<..>`, which only names a default. */
  | { kind: 'default' }
) & {
  /** The default. For a `float`, a number stands for that float. */
  initial: null | boolean | Int | string;
};

export const TEXT_FORMATS = { email: isEmail, url: isUrl, tel: isTel };

const INT = /^\s*([+-]?)(0x[\da-fA-F]*|0o[0-7]*|0b[01]*|\d*)$/;
const FLOAT = /^\s*([+-]?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)$/i;

/** Like the server, this and `readFloat` take no digits at all as zero. */
function readInt(text: string): Int {
  const [, sign, digits] = INT.exec(text) ?? [];
  if (digits === undefined) throw valueError(`\`${text}\` is not a whole number`);
  const size = /^(0[xob])?$/.test(digits) ? 0n : BigInt(digits);
  if (size > INT_MAX) throw overflowError(`\`${text}\` does not fit in 64 bits`);
  return toInt(sign === '-' ? -size : size);
}

function readFloat(text: string): number {
  if (/^\s*[+-]?$/.test(text)) return 0;
  const [, sign, digits] = FLOAT.exec(text) ?? [];
  if (digits === undefined) throw valueError(`\`${text}\` is not a number`);
  return (sign === '-' ? -1 : 1) * (/^inf/i.test(digits) ? Infinity : Number(digits));
}

/** `min:max` or `min:max:default`. An absent minimum is zero. */
function readBounds(
  text: string,
  read: (text: string) => Int,
  highest: Int,
): { min: Int; max: Int; given: string | undefined } {
  const [low, high, ...rest] = text.split(':');
  const min = read(low);
  if (high === undefined)
    throw valueError('a condition is written `<min:max>` or `<min:max:default>`');
  const max = high === '' ? highest : read(high);
  if (max < min) throw valueError(`the maximum is below the minimum of ${min}`);
  return { min, max, given: rest.length ? rest.join(':') : undefined };
}

function readRange(text: string, nillable: boolean, isFloat: boolean): Condition {
  const read = isFloat ? readFloat : readInt;
  const { min, max, given } = readBounds(text, read, isFloat ? Infinity : INT_MAX);
  if (given === undefined && nillable) return { kind: 'range', min, max, initial: null };
  const nearestToZero = min > 0 ? min : max < 0 ? max : 0;
  const initial = given === undefined ? nearestToZero : read(given);
  if (initial < min || initial > max) throw valueError('the default lies outside the range');
  return { kind: 'range', min, max, initial };
}

function readLength(text: string, nillable: boolean, mustBeUtf8: boolean): Condition {
  const { min, max, given } = readBounds(text, readInt, INT_MAX);
  if (min < 0) throw valueError('a length cannot be negative');
  if (given === undefined) {
    if (nillable) return { kind: 'length', min, max, initial: null };
    checkStringSize(Number(min));
    return { kind: 'length', min, max, initial: '-'.repeat(Number(min)) };
  }
  if (given.length < min || given.length > max) {
    throw valueError('the default does not have an allowed length');
  }
  if (mustBeUtf8 && !isUtf8(given)) throw valueError('the default is not valid UTF-8');
  return { kind: 'length', min, max, initial: given };
}

/** The condition in `name<text>`. */
export function parseCondition(name: string, text: string, nillable: boolean): Condition {
  switch (name) {
    case 'int':
    case 'float':
      return readRange(text, nillable, name === 'float');
    case 'str':
    case 'utf8':
      return readLength(text, nillable, name === 'utf8');
    case 'bool':
      if (text === 'true' || text === 'false') return { kind: 'default', initial: text === 'true' };
      throw valueError('the default of a `bool` is `true` or `false`');
    case 'email':
    case 'url':
    case 'tel':
      if (TEXT_FORMATS[name](text)) return { kind: 'filled', initial: text };
      throw valueError(`the default is not a valid \`${name}\``);
    default:
      throw valueError('only int, float, str, utf8, bool, email, url, tel and thing take `<...>`');
  }
}

/** `/pattern/`, with an optional `i` and `<default>`. */
export function parsePattern(text: string, nillable: boolean): Condition {
  const defaultAt = text.endsWith('>') ? text.lastIndexOf('<') : -1;
  const literal = defaultAt < 0 ? text : text.slice(0, defaultAt);
  if (!/.\/i?$/s.test(literal)) throw valueError('a pattern ends with `/` or `/i`');
  const regex = compileRegex(literal);
  if (defaultAt < 0 && nillable) return { kind: 'pattern', regex, initial: null };
  const initial = defaultAt < 0 ? '' : text.slice(defaultAt + 1, -1);
  if (regex.test(initial)) return { kind: 'pattern', regex, initial };
  throw valueError(
    defaultAt < 0
      ? 'the pattern does not match an empty string, so add a `<default>` or a `?`'
      : 'the default does not match the pattern',
  );
}
