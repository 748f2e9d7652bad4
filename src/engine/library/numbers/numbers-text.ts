// Numbers from the start of a string, as C's strtoll and strtod read them.
import { byteAt } from '../../../base/byte-string.ts';
import { POWERS_OF_TEN, SAFE_DIGITS } from '../../../base/float-exact.ts';
import { intOverflow, toInt, type Int } from '../../../language/limits.ts';

const MINUS = 45;
const DOT = 46;
const ZERO = 48;
/** The most that a 64-bit int has, which is in octal. */
const MAX_DIGITS = 22;
const SMALLEST_NORMAL = 2 ** -1022;

const INT = /^[\t-\r ]*([+-]?)(?:0x(?=[\da-f])0*([\da-f]*)|0+([0-7]*)|(\d+))/i;
const DECIMAL = /^[\t-\r ]*([+-]?(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/i;
const HEXADECIMAL = /^[\t-\r ]*([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?/i;
const WORD = /^[\t-\r ]*([+-]?)(?:(inf)|nan)/i;

export function leadingInt(text: string): Int {
  const plain = plainDecimal(text, false);
  if (!Number.isNaN(plain)) return plain;
  const [, sign, hexadecimal, octal, decimal] = INT.exec(text) ?? [];
  const digits = hexadecimal ?? octal ?? decimal;
  if (!digits) return 0;
  if (digits.length > MAX_DIGITS) throw intOverflow();
  const size = BigInt((hexadecimal ? '0x' : octal ? '0o' : '') + digits);
  return toInt(sign === '-' ? -size : size);
}

/** The quick way for a short number without blanks, exponent or leading zero; otherwise NaN. */
function plainDecimal(text: string, takesFraction: boolean): number {
  const { length } = text;
  if (length === 0) return 0;
  const start = byteAt(text, 0) === MINUS ? 1 : 0;
  if (length - start > SAFE_DIGITS) return NaN;
  let value = 0;
  let places = -1;
  for (let i = start; i < length; i++) {
    const byte = byteAt(text, i);
    if (byte === DOT && places < 0) {
      if (!takesFraction) break;
      places = length - i - 1;
    } else if (byte < ZERO || byte > ZERO + 9 || (i > start && value === 0 && places < 0))
      return NaN;
    else value = value * 10 + byte - ZERO;
  }
  if (places > 0) value /= POWERS_OF_TEN[places];
  return start ? 0 - value : value;
}

export function leadingFloat(text: string): number {
  const plain = plainDecimal(text, true);
  if (!Number.isNaN(plain)) return plain;
  const decimal = DECIMAL.exec(text);
  if (!decimal) {
    const word = WORD.exec(text);
    return word ? (word[2] ? Number(`${word[1]}Infinity`) : NaN) : 0;
  }
  const hexadecimal = decimal[2] === '0' ? HEXADECIMAL.exec(text) : null;
  const value = hexadecimal ? hexadecimalFloat(hexadecimal) : Number(decimal[1]);
  if (Math.abs(value) >= SMALLEST_NORMAL) return value;
  // The server takes a number that is too close to zero for one that is too far below it.
  return /[1-9a-f]/i.test(hexadecimal ? hexadecimal[2] + hexadecimal[3] : decimal[2])
    ? -Infinity
    : 0;
}

function hexadecimalFloat([, sign, whole, fraction, power = '0']: string[]): number {
  const digits = (whole + fraction).replace(/^0+/, '');
  if (!digits) return 0;
  // Sixteen digits hold more than a float does. The rest only tell a tie from more than a tie.
  const kept = digits.slice(0, 16).padEnd(16, '0') + (/[^0]/.test(digits.slice(16)) ? '1' : '0');
  const exponent = Number(power) + 4 * (digits.length - fraction.length - 1);
  const half = Math.trunc(exponent / 2);
  const size = (Number(BigInt(`0x${kept}`)) / 2 ** 64) * 2 ** half * 2 ** (exponent - half);
  return sign === '-' ? -size : size;
}
