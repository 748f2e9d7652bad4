// JavaScript's `Math` may be off in the last bit, and differently in each browser: `10 ** -4` is
// not 0.0001 in Node 20. The server's C library almost always rounds correctly, and so do these.
// Each looks up a nearby point in a table and adds a short series, carrying the bits that a float
// drops as a second, `low` float. Far outside everyday ranges they fall back on `Math`.
import { productError, sumError, upperHalf } from './float-exact.ts';
import { expTable, LN2_PARTS, logTable, PI_PARTS, sineTable, STEPS } from './math-tables.ts';

const MAX_EXPONENT = 700;
const MAX_ANGLE = 25_000;
const STEP = 1 / STEPS;
const [LN2_HIGH, LN2_LOW] = LN2_PARTS;
const [PI_HIGH, PI_MIDDLE, PI_LOW] = PI_PARTS;

/** What the last `logWithLow` or `sineWithLow` had to round away. */
const dropped = new Float64Array(1);
const bits = new DataView(new ArrayBuffer(8));

const POWERS_OF_TWO = new Float64Array(2048);
for (let i = 1, power = 2.2250738585072014e-308; i < 2047; i++, power *= 2)
  POWERS_OF_TWO[i] = power;

function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent + 1023];
}

function roundKeepingLow(high: number, low: number): number {
  dropped[0] = sumError(high, low);
  return high + low;
}

function expOfSum(high: number, low: number): number {
  const table = expTable();
  const steps = Math.floor(high * STEPS * Math.LOG2E + 0.5) | 0;
  const r = high - steps * STEP * LN2_HIGH - steps * STEP * LN2_LOW + low;
  const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))));
  const step = steps & (STEPS - 1);
  const point = table[2 * step];
  return (point + (table[2 * step + 1] + point * series)) * powerOfTwo(((steps - step) * STEP) | 0);
}

function binaryExponent(x: number): number {
  bits.setFloat64(0, x);
  return (bits.getUint32(0) >>> 20) - 1023;
}

function logWithLow(x: number): number {
  const table = logTable();
  const exponent = binaryExponent(x * Math.SQRT2);
  const scaled = x * powerOfTwo(-exponent);
  const step = Math.floor(scaled * STEPS + 0.5) | 0;
  const point = step * STEP;
  const u = upperHalf((scaled - point) / point);
  const uLow = (scaled - point - u * point) / point;
  const tail =
    u *
    u *
    u *
    (1 / 3 - u * (1 / 4 - u * (1 / 5 - u * (1 / 6 - u * (1 / 7 - u * (1 / 8 - u * (1 / 9)))))));
  const octaves = exponent * LN2_HIGH;
  const atPoint = octaves + table[2 * step];
  const near = u - (u * u) / 2;
  const low =
    exponent * LN2_LOW +
    table[2 * step + 1] +
    sumError(octaves, table[2 * step]) +
    sumError(u, -(u * u) / 2) +
    sumError(atPoint, near);
  return roundKeepingLow(atPoint + near, low + uLow / (1 + u + uLow / 2) + tail);
}

/** The sine of `x` plus a number of quarter turns. */
function sineWithLow(x: number, quarters: number): number {
  const table = sineTable();
  const steps = Math.floor(x * STEPS * (1 / Math.PI) + 0.5) | 0;
  const rough = x - steps * STEP * PI_HIGH;
  const middle = -steps * STEP * PI_MIDDLE;
  const h = roundKeepingLow(rough + middle, sumError(rough, middle) - steps * STEP * PI_LOW);
  const hh = h * h;
  const sineAt = 2 * ((steps + quarters * (STEPS >> 1)) & (2 * STEPS - 1));
  const cosineAt = (sineAt + STEPS) & (4 * STEPS - 1);
  const sine = table[sineAt];
  const cosine = table[cosineAt];
  const sinRest = dropped[0] - h * hh * (1 / 6 - hh * (1 / 120 - hh * (1 / 5040)));
  const cosRest = -hh * (1 / 2 - hh * (1 / 24 - hh * (1 / 720)));
  const low =
    table[sineAt + 1] +
    table[cosineAt + 1] * h +
    productError(cosine, h) +
    sumError(sine, cosine * h);
  return roundKeepingLow(sine + cosine * h, low + cosine * sinRest + sine * cosRest);
}

function isOrdinary(size: number): boolean {
  return size > 1e-300 && size < 1e300;
}

export function exp(x: number): number {
  return Math.abs(x) < MAX_EXPONENT ? expOfSum(x, 0) : Math.exp(x);
}

export function loge(x: number): number {
  return isOrdinary(x) ? logWithLow(x) : Math.log(x);
}

/** Here the C library does not round correctly, so this takes the same steps: fdlibm's. */
export function log10(x: number): number {
  if (!isOrdinary(x)) return Math.log10(x);
  const exponent = binaryExponent(x) + Number(x < 1);
  const rest =
    exponent * 3.694239077158931e-13 + Math.LOG10E * logWithLow(x * powerOfTwo(-exponent));
  return rest + exponent * 0.30102999566361177;
}

export function pow(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (base < 0 && Number.isInteger(exponent)) return (exponent % 2 ? -1 : 1) * pow(-base, exponent);
  if (!isOrdinary(base)) return base ** exponent;
  const log = logWithLow(base);
  const product = log * exponent;
  const low = productError(log, exponent) + dropped[0] * exponent;
  if (Math.abs(product) < MAX_EXPONENT) return expOfSum(product, low);
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

export function sin(x: number): number {
  return Math.abs(x) < MAX_ANGLE ? sineWithLow(x, 0) : Math.sin(x);
}

export function cos(x: number): number {
  return Math.abs(x) < MAX_ANGLE ? sineWithLow(x, 1) : Math.cos(x);
}

export function tan(x: number): number {
  if (!(Math.abs(x) < MAX_ANGLE)) return Math.tan(x);
  const sine = sineWithLow(x, 0);
  const sineLow = dropped[0];
  const cosine = sineWithLow(x, 1);
  const ratio = sine / cosine;
  const rest = sine - ratio * cosine - productError(ratio, cosine) + sineLow - ratio * dropped[0];
  return ratio + rest / cosine;
}
