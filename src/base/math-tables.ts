// The points that `math-precise.ts` starts from, worked out in 128-bit fixed point at first use.
// A table holds two floats for each point: the nearest one, and what that leaves out.

/** Points for each doubling, or for each half turn. */
export const STEPS = 128;

const PLACES = 128n;
const ONE = 1n << PLACES;
const LN2 = 0xb17217f7d1cf79abc9e3b39803f2f6afn;
const PI = 0x3243f6a8885a308d313198a2e03707344n;

function toFloat(fixed: bigint): number {
  return Number(fixed) / Number(ONE);
}

/** Floats that add up to a constant. All but the last are short, so that multiples are exact. */
function splitConstant(fixed: bigint, places: bigint[]): number[] {
  let rest = fixed;
  const parts = places.map((kept) => {
    const part = rest - BigInt.asUintN(Number(PLACES - kept), rest);
    rest -= part;
    return toFloat(part);
  });
  return [...parts, toFloat(rest)];
}

export const LN2_PARTS = splitConstant(LN2, [32n]);
export const PI_PARTS = splitConstant(PI, [30n, 62n]);

/** The sum of `term / weight(n)`, where each term comes from the one before. */
function series(
  first: bigint,
  next: (term: bigint, n: bigint) => bigint,
  weight?: (n: bigint) => bigint,
): bigint {
  let sum = 0n;
  for (let term = first, n = 1n; term !== 0n; term = next(term, n++))
    sum += term / (weight?.(n) ?? 1n);
  return sum;
}

function buildTable(size: number, point: (step: bigint) => bigint): Float64Array {
  const table = new Float64Array(2 * size);
  for (let step = 0; step < size; step++) {
    const fixed = point(BigInt(step));
    const nearest = Number(fixed);
    table[2 * step] = toFloat(fixed);
    table[2 * step + 1] = toFloat(fixed - BigInt(nearest));
  }
  return table;
}

const steps = BigInt(STEPS);
let exps: Float64Array | undefined;
let logs: Float64Array | undefined;
let sines: Float64Array | undefined;

/** 2 to the power `step / STEPS`. */
export function expTable(): Float64Array {
  return (exps ??= buildTable(STEPS, (step) =>
    series(ONE, (term, n) => ((term * LN2 * step) >> PLACES) / (n * steps)),
  ));
}

/** The logarithm of `step / STEPS`, filled from one half to one and a half. */
export function logTable(): Float64Array {
  return (logs ??= buildTable(1.5 * STEPS, (step) => {
    const [above, below] = [step - steps, step + steps];
    const next = (term: bigint): bigint => (term * above * above) / (below * below);
    return 2n * step < steps ? 0n : series((2n * ONE * above) / below, next, (n) => 2n * n - 1n);
  }));
}

/** The sine of `step / STEPS` half turns, all the way round. */
export function sineTable(): Float64Array {
  return (sines ??= buildTable(2 * STEPS, (step) => {
    const angle = (PI * (step % steps)) / steps;
    const square = (angle * angle) >> PLACES;
    const sine = series(angle, (term, n) => -(term * square) / (ONE * 2n * n * (2n * n + 1n)));
    return step < steps ? sine : -sine;
  }));
}
