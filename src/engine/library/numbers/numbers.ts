import { isInt, truncateToInt } from '../../../language/limits.ts';
import { toNumber } from '../../model/compare.ts';
import { DateTime } from '../../model/datetime/datetime.ts';
import { plainValue } from '../../model/enum.ts';
import { ErrorValue, Float } from '../../model/scalars.ts';
import type { Value } from '../../model/value.ts';
import { cannotConvert } from '../../runtime/convert.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { leadingFloat, leadingInt } from './numbers-text.ts';

function numberFor(value: Value, target: string): number {
  if (value instanceof DateTime) return value.seconds;
  const number = value instanceof ErrorValue ? value.code : toNumber(value);
  if (number === undefined) throw cannotConvert(value, target);
  return number;
}

function countOnes(bits: number): number {
  let count = 0;
  for (let rest = bits | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export const numberBuiltins = [
  builtinFunction({
    name: 'int',
    params: ['value?: any'],
    returns: 'int',
    doc: 'A value as an int. A float is cut toward zero, a datetime gives its timestamp, and an error its code. A string gives the number at its start, or 0; there `0x` means hexadecimal and a leading zero means octal.',
    example: { code: "[int(7.9), int('64 kg'), int('010')]", result: '[7, 64, 8]' },
    run(_, given = 0) {
      const value = plainValue(given);
      if (isInt(value)) return value;
      return typeof value === 'string' ? leadingInt(value) : truncateToInt(numberFor(value, 'int'));
    },
  }),
  builtinFunction({
    name: 'float',
    params: ['value?: any'],
    returns: 'float',
    doc: 'A value as a float. A datetime gives its timestamp, and a string the number at its start, or 0.0.',
    example: { code: "[float(3), float('2.5 m')]", result: '[3.0, 2.5]' },
    run(_, given = 0) {
      const value = plainValue(given);
      return new Float(typeof value === 'string' ? leadingFloat(value) : numberFor(value, 'float'));
    },
  }),
  builtinFunction({
    name: 'is_nan',
    params: ['value: any'],
    returns: 'bool',
    doc: 'Tells whether a value is no number: the float `nan`, or anything but an int, float or bool.',
    example: { code: "[nan, '3', 3].map(|value| is_nan(value))", result: '[true, true, false]' },
    run: (_, value) => Number.isNaN(toNumber(value) ?? NaN),
  }),
  builtinFunction({
    name: 'is_inf',
    params: ['value: number | bool'],
    returns: 'bool',
    doc: 'Tells whether a number is `inf` or `-inf`.',
    example: { code: 'is_inf(exp(1000))', result: 'true' },
    run: (_, value) => value instanceof Float && Math.abs(value.value) === Infinity,
  }),
  builtinMethod({
    on: ['int'],
    name: 'bit_count',
    params: [],
    returns: 'int',
    doc: 'How many ones the number has in binary. The sign does not count.',
    example: { code: '(0b1011).bit_count()', result: '3' },
    run(_, value) {
      if (typeof value === 'number')
        return countOnes(Math.abs(value)) + countOnes(Math.abs(value) / 2 ** 32);
      const size = value < 0 ? -value : value;
      return countOnes(Number(size & 0xffff_ffffn)) + countOnes(Number(size >> 32n));
    },
  }),
];
