import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatG } from './float-format.ts';

/** The value of `%g`, by exact integer arithmetic, as digits and a power of ten. */
function exactlyRounded(size: number, precision: number) {
  let places = 0;
  while (!Number.isInteger(size * 2 ** places)) places++;
  const all = BigInt(size * 2 ** places) * 5n ** BigInt(places);
  const cut = Math.max(0, String(all).length - precision);
  const unit = 10n ** BigInt(cut);
  const [kept, rest] = [all / unit, 2n * (all % unit)];
  const up = rest > unit || (rest === unit && kept % 2n === 1n);
  return normal(String(kept + BigInt(up)), cut - places);
}

function normal(digits: string, exponent: number) {
  const trimmed = digits.replace(/0+$/, '');
  return `${BigInt(trimmed)}e${exponent + digits.length - trimmed.length}`;
}

test('the digits are those of the exact value, with ties to even', () => {
  const nearTies = fc.tuple(fc.integer({ min: 1, max: 2e7 }), fc.integer({ min: -20, max: 40 }));
  const sizes = fc.oneof(
    fc.double({ min: 1e-200, max: 1e200, noNaN: true }),
    nearTies.map(([whole, places]) => whole / 2 ** places),
  );
  fc.assert(
    fc.property(sizes, fc.constantFrom(1, 6, 20), (size, precision) => {
      const [, whole, fraction = '', power = 0] = /^(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(
        formatG(size, precision),
      )!;
      expect(normal(whole + fraction, Number(power) - fraction.length)).toBe(
        exactlyRounded(size, precision),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('the exponent form starts below 0.0001 and at the precision', () => {
  const values = [0.0001, 0.00001, -999999, 999999.5, 1e100, 5e-324, 0, NaN, -Infinity];
  expect(values.map((value) => formatG(value)).join(' ')).toBe(
    '0.0001 1e-05 -999999 1e+06 1e+100 4.94066e-324 0 nan -inf',
  );
});
