import { POWERS_OF_TEN } from '../../../base/float-exact.ts';
import { cos, exp, log10, loge, pow, sin, tan } from '../../../base/math-precise.ts';
import { toInt, truncateToInt, type Int } from '../../../language/limits.ts';
import { valueError } from '../../../language/query-error.ts';
import { Float } from '../../model/scalars.ts';
import { builtinFunction, type Builtin } from '../../runtime/declare.ts';

interface Domain {
  words: string;
  excludes: (x: number) => boolean;
}

const POSITIVE: Domain = { words: 'above zero', excludes: (x) => x <= 0 };
const NOT_NEGATIVE: Domain = { words: 'that is not negative', excludes: (x) => x < 0 };
const FINITE: Domain = { words: 'that is finite', excludes: (x) => Math.abs(x) === Infinity };

function numberOf(value: Int | Float): number {
  return typeof value === 'object' ? value.value : Number(value);
}

/** As in C, a half goes away from zero. */
function roundAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

function floatFunction(
  name: string,
  compute: (x: number) => number,
  doc: string,
  [argument, result]: [string, string],
  domain?: Domain,
): Builtin {
  return builtinFunction({
    name,
    params: ['x: number'],
    returns: 'float',
    doc: domain ? `${doc} It needs a number ${domain.words}.` : doc,
    example: { code: `${name}(${argument})`, result },
    run(_, value) {
      const x = numberOf(value);
      if (domain?.excludes(x)) throw valueError(`\`${name}\` needs a number ${domain.words}`);
      return new Float(compute(x));
    },
  });
}

export const mathBuiltins = [
  builtinFunction({
    name: 'abs',
    params: ['x: number'],
    returns: 'number',
    doc: 'The number without its sign. An int stays an int.',
    example: { code: '[abs(-4), abs(-2.5)]', result: '[4, 2.5]' },
    run(_, x) {
      if (typeof x === 'number') return Math.abs(x);
      return typeof x === 'bigint' ? toInt(x < 0 ? -x : x) : new Float(Math.abs(x.value));
    },
  }),
  builtinFunction({
    name: 'ceil',
    params: ['x: number'],
    returns: 'int',
    doc: 'Rounds up to an int.',
    example: { code: '[ceil(2.1), ceil(-2.9)]', result: '[3, -2]' },
    run: (_, x) => (typeof x === 'object' ? truncateToInt(Math.ceil(x.value)) : x),
  }),
  builtinFunction({
    name: 'floor',
    params: ['x: number'],
    returns: 'int',
    doc: 'Rounds down to an int.',
    example: { code: '[floor(2.9), floor(-2.1)]', result: '[2, -3]' },
    run: (_, x) => (typeof x === 'object' ? truncateToInt(Math.floor(x.value)) : x),
  }),
  builtinFunction({
    name: 'round',
    params: ['x: number', 'places?: int'],
    returns: 'number',
    doc: 'Rounds to a number of decimal places, or with a negative one to tens, hundreds and so on. A half goes away from zero. A float stays a float.',
    example: {
      code: '[round(2.5), round(MATH_PI, 2), round(1250, -2)]',
      result: '[3.0, 3.14, 1300]',
    },
    run(_, x, places = 0) {
      const scale = POWERS_OF_TEN[Number(places)] ?? pow(10, Number(places));
      const rounded = roundAway(numberOf(x) * scale) / scale;
      return typeof x === 'object' ? new Float(rounded) : truncateToInt(rounded);
    },
  }),
  builtinFunction({
    name: 'pow',
    params: ['base: number', 'exponent: number'],
    returns: 'float',
    doc: 'Raises `base` to the power `exponent`. The answer is a float, also for two ints.',
    example: { code: 'pow(2, 10)', result: '1024.0' },
    run: (_, base, exponent) => new Float(pow(numberOf(base), numberOf(exponent))),
  }),
  floatFunction('sqrt', Math.sqrt, 'The square root.', ['144', '12.0'], NOT_NEGATIVE),
  floatFunction('exp', exp, '`MATH_E` to the power `x`.', ['1', '2.718281828459045']),
  floatFunction('loge', loge, 'The natural logarithm.', ['MATH_E', '1.0'], POSITIVE),
  floatFunction('log2', Math.log2, 'The logarithm to base 2.', ['4096', '12.0'], POSITIVE),
  floatFunction('log10', log10, 'The logarithm to base 10.', ['1000', '3.0'], POSITIVE),
  floatFunction('sin', sin, 'The sine of an angle in radians.', ['MATH_PI / 2', '1.0'], FINITE),
  floatFunction('cos', cos, 'The cosine of an angle in radians.', ['MATH_PI', '-1.0'], FINITE),
  floatFunction('tan', tan, 'The tangent of an angle in radians.', ['0', '0.0'], FINITE),
];
