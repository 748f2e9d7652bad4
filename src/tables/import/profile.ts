// Looks at every value of a column: what kinds it holds, and how its numbers and dates are written.
import { isInt } from '../../language/limits.ts';
import { WireFloat, type WireValue } from '../../protocol/wire-value.ts';
import { hasLocalOrder, readDate } from '../model/dates.ts';
import { meansNil } from '../model/fit.ts';
import { hasLeadingZero, readNumber } from '../model/numbers.ts';
import { STRIDE, type Work } from '../model/work.ts';
import type { Table } from './table.ts';

const KINDS = [
  'nil',
  'empty',
  'nilWord',
  'text',
  'code',
  'bool',
  'int',
  'float',
  'date',
  'list',
  'thing',
] as const;
/** A `code` is digits that a number would not keep: `007`, `+31612345678`, or more than 64 bits. */
export type ValueKind = (typeof KINDS)[number];

export interface Example {
  line: number;
  text: string;
}

/** Values that can be read in one of two ways only, and one that reads differently in both. */
export interface Evidence<Way extends string> {
  only: Partial<Record<Way, Example>>;
  both?: Example;
}

export interface Profile {
  counts: Record<ValueKind, number>;
  marks: Evidence<'.' | ','>;
  orders: Evidence<'day' | 'month'>;
  /** The first value of each sort that deserves a remark. */
  examples: Partial<
    Record<
      | 'number'
      | 'nilWord'
      | 'fraction'
      | 'bigInt'
      | 'notFinite'
      | 'numberAsText'
      | 'word'
      | 'rounded'
      | 'spaces'
      | 'shortYear'
      | 'subsecond',
      Example
    >
  >;
  /** The definitions of what its lists hold. */
  itemKinds: Set<string>;
}

function definitionOf(item: WireValue): string {
  if (item instanceof WireFloat) return 'float';
  if (item instanceof Map) return 'thing';
  if (isInt(item)) return 'int';
  return typeof item === 'string' ? 'str' : typeof item === 'boolean' ? 'bool' : 'any';
}

function numberKind(profile: Profile, text: string, line: number): ValueKind | undefined {
  const withPoint = readNumber(text, '.');
  const withComma = /[.,]/.test(text) ? readNumber(text, ',') : withPoint;
  const number = withPoint ?? withComma;
  if (!number) return undefined;
  const { marks, examples } = profile;
  if (
    hasLeadingZero(text) ||
    /^\+[\d ]{7,}$/.test(text) ||
    (number.looksWhole && number.int === undefined)
  )
    return 'code';
  if (!withPoint || !withComma) marks.only[withPoint ? '.' : ','] ??= { line, text };
  else if (!Object.is(withPoint.float, withComma.float)) marks.both ??= { line, text };
  examples.number ??= { line, text };
  if (typeof number.int === 'bigint') examples.bigInt ??= { line, text };
  if (number.int === undefined) examples.fraction ??= { line, text };
  return number.looksWhole ? 'int' : 'float';
}

function isDate({ orders, examples }: Profile, text: string, line: number): boolean {
  const dayFirst = readDate(text, 'day');
  const monthFirst = hasLocalOrder(text) ? readDate(text, 'month') : dayFirst;
  if (!dayFirst && !monthFirst) return false;
  if (!dayFirst || !monthFirst) orders.only[dayFirst ? 'day' : 'month'] ??= { line, text };
  else if (dayFirst !== monthFirst) orders.both ??= { line, text };
  if (!/\d{4}/.test(text)) examples.shortYear ??= { line, text };
  if (/:\d\d[.,]0*[1-9]/.test(text)) examples.subsecond ??= { line, text };
  return true;
}

function textKind(profile: Profile, text: string, line: number): ValueKind {
  if (text === '') return 'empty';
  if (/[\d０-９]/.test(text))
    return numberKind(profile, text, line) ?? (isDate(profile, text, line) ? 'date' : 'text');
  if (/^(?:true|false|yes|no)$/i.test(text)) return 'bool';
  if (readNumber(text, '.')) profile.examples.notFinite ??= { line, text };
  if (!meansNil(text)) return 'text';
  profile.examples.nilWord ??= { line, text };
  return 'nilWord';
}

/** JSON says itself what is a number or a bool, but it has no dates. */
function jsonKind(profile: Profile, value: WireValue | undefined, line: number): ValueKind {
  const { examples } = profile;
  if (value === null || value === undefined) return 'nil';
  if (typeof value === 'string') {
    if (value !== value.trim()) examples.spaces ??= { line, text: value };
    const kind = textKind(profile, value, line);
    if (kind === 'int' || kind === 'float') examples.numberAsText ??= { line, text: value };
    else if (kind !== 'empty') examples.word ??= { line, text: value };
    return kind === 'date' || kind === 'empty' ? kind : 'text';
  }
  if (Array.isArray(value)) {
    for (const item of value) profile.itemKinds.add(definitionOf(item));
    return 'list';
  }
  if (value instanceof Map) return 'thing';
  if (typeof value === 'boolean') return 'bool';
  examples.number ??= { line, text: String(value instanceof WireFloat ? value.value : value) };
  if (typeof value === 'bigint') examples.bigInt ??= { line, text: String(value) };
  if (!(value instanceof WireFloat)) return 'int';
  if (!Number.isSafeInteger(value.value)) examples.fraction ??= { line, text: String(value.value) };
  // An id that was saved with `.0` looks like this. Beyond 64 bits it can be no id.
  const size = Math.abs(value.value);
  if (size >= 2 ** 53 && size < 2 ** 63) examples.rounded ??= { line, text: String(value.value) };
  return 'float';
}

export function* profileColumns({ format, headers, rows, lines }: Table): Work<Profile[]> {
  const profiles = headers.map((): Profile => ({
    counts: Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Profile['counts'],
    marks: { only: {} },
    orders: { only: {} },
    examples: {},
    itemKinds: new Set(),
  }));
  for (let index = 0; index < rows.length; index++) {
    if (index % STRIDE === 0) yield index / rows.length;
    const line = lines[index];
    profiles.forEach((profile, at) => {
      const value = rows[index][at];
      const kind =
        format === 'csv'
          ? textKind(profile, value as string, line)
          : jsonKind(profile, value, line);
      profile.counts[kind]++;
      if (kind === 'text' && (value as string).includes('\xa0'))
        profile.examples.spaces ??= { line, text: value as string };
    });
  }
  return profiles;
}
