const ZERO = 48;
const DOT = 46;
/** Every decimal of this many digits survives a trip through a double. */
const EXACT_DIGITS = 15;

/** C's `%.{precision}g`, which rounds the exact binary value, with ties to even. */
export function formatG(value: number, precision = 6): string {
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e-4 && size < 1e15) {
    const shortest = String(value);
    const isExact = precision <= EXACT_DIGITS || Number.isInteger(value);
    if (isExact && shortest.length <= precision) return shortest;
  }
  const [digits, exponent] = roundToDigits(size, precision);
  return (value < 0 ? '-' : '') + layOut(digits, exponent, precision);
}

function roundToDigits(size: number, precision: number): [digits: string, exponent: number] {
  // toExponential is exact too, but breaks a tie upward.
  let text = size.toExponential(precision - 1);
  if (mayBeTie(size, precision)) {
    const [mantissa, exponent] = size.toExponential(100).split('e');
    const kept = mantissa.slice(0, precision + 1);
    if (/^50*$/.test(mantissa.slice(precision + 1)) && /[02468]\.?$/.test(kept)) {
      text = `${kept}e${exponent}`;
    }
  }
  const mark = text.indexOf('e');
  let end = mark;
  while (text.charCodeAt(end - 1) === ZERO) end--;
  const digits = text.charCodeAt(end - 1) === DOT ? text[0] : text[0] + text.slice(2, end);
  return [digits, Number(text.slice(mark + 1))];
}

/** A tie has few decimal digits, and n binary places make at least 0.69 n of those. */
function mayBeTie(size: number, precision: number): boolean {
  return Number.isInteger(size * 2 ** (2 * precision + 2));
}

function layOut(digits: string, exponent: number, precision: number): string {
  if (exponent < -4 || exponent >= precision) {
    const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
    return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  }
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  const whole = exponent + 1;
  if (digits.length <= whole) return digits.padEnd(whole, '0');
  return `${digits.slice(0, whole)}.${digits.slice(whole)}`;
}
