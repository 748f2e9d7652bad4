import { POWERS_OF_TEN, productError } from './float-exact.ts';
import { scratch, shortText, writeDigits } from './scratch-text.ts';

const ZERO = 48;
const DOT = 46;
const MINUS = 45;
const MAX_PRECISION = 20;
/** Eight digits are a small integer for any JavaScript engine. */
const GROUP = 1e8;

/** The digits of the number at hand, aligned to the right in three groups. */
const digits = new Uint8Array(24);

/** C's `%.{precision}g` for up to 20 digits. It rounds the exact binary value, with ties to even. */
export function formatG(value: number, precision = 6): string {
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  if (value === 0) return '0';
  const size = Math.abs(value);
  const exponent = roundByScaling(size, precision) ?? roundByText(size, precision);
  const first = digits.length - precision;
  let end = digits.length;
  while (digits[end - 1] === ZERO) end--;

  const isPlain = exponent >= -4 && exponent < precision;
  const point = first + (isPlain ? exponent : 0) + 1;
  let length = 0;
  if (value < 0) scratch[length++] = MINUS;
  if (point <= first) scratch[length++] = ZERO;
  for (let i = first; i < point; i++) scratch[length++] = digits[i];
  if (end > point) scratch[length++] = DOT;
  for (let i = point; i < end; i++) scratch[length++] = i < first ? ZERO : digits[i];
  const text = shortText(length);
  return isPlain
    ? text
    : `${text}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** Fills `digits` and gives the decimal exponent, if an exact power of ten can scale the number. */
function roundByScaling(size: number, precision: number): number | undefined {
  const least = POWERS_OF_TEN[precision - 1];
  if (size * POWERS_OF_TEN[POWERS_OF_TEN.length - 1] < least || size >= 10 * least)
    return undefined;
  let places = 0;
  while (size * POWERS_OF_TEN[places] < least) places++;
  const scaled = size * POWERS_OF_TEN[places];
  const error = productError(size, POWERS_OF_TEN[places]);
  if (scaled === least && error < 0) return undefined;

  let upper = Math.floor(scaled / GROUP);
  const rest = scaled - upper * GROUP - productError(upper, GROUP);
  let lower = Math.floor(rest + error);
  const pastHalf = rest - lower - 0.5 + error;
  if (pastHalf > 0 || (pastHalf === 0 && lower & 1)) lower++;
  const carry = Math.floor(lower / GROUP);
  upper += carry;
  const top = Math.floor(upper / GROUP);
  writeDigits(digits, 16, 8, lower - carry * GROUP);
  if (precision >= 8) {
    writeDigits(digits, 8, 8, upper - top * GROUP);
    writeDigits(digits, 0, 8, top);
  }
  // Nines that rounded up have made one digit more.
  return digits[digits.length - precision - 1] === ZERO ? precision - 1 - places : undefined;
}

function roundByText(size: number, precision: number): number {
  // toExponential is exact too, but breaks a tie upward.
  let text = size.toExponential(precision - 1);
  // A tie has few decimal digits, and n binary places make at least 0.69 n of those.
  if (Number.isInteger(size * 4 ** (MAX_PRECISION + 1))) {
    const tie = /^(.*[02468]\.?)5(e.*)$/.exec(size.toExponential(precision));
    if (tie && size.toExponential(100).replace(/0*e/, 'e') === tie[0]) text = tie[1] + tie[2];
  }
  for (let i = 0; i < precision; i++)
    digits[digits.length - precision + i] = text.charCodeAt(i && i + 1);
  return Number(text.slice(text.indexOf('e') + 1));
}
