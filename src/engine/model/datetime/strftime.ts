// glibc's strftime in the C locale.
import { lowerAscii, upperAscii } from '../../../base/ascii.ts';
import { byteStringToBytes } from '../../../base/byte-string.ts';
import {
  dayOfYear,
  isoWeek,
  modulo,
  MONTH_NAMES,
  weekday,
  WEEKDAY_NAMES,
  weekOfYear,
  type WallTime,
} from '../../../base/calendar.ts';
import { shortText, writeDigits } from '../../../base/scratch-text.ts';
import { valueError } from '../../../language/query-error.ts';
import { abbreviation } from './abbreviations.ts';
import { hoursAndMinutes, type DateTime } from './datetime.ts';

const MAX_FORMAT_SIZE = 79;
const MAX_RESULT_SIZE = 119;
const MAX_CACHED = 64;

type Field<T> = (time: WallTime, moment: DateTime) => T;

/** The specifiers that stand for several others. */
export const COMPOSED: Record<string, string | undefined> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

const weekdayOf = ({ year, month, day }: WallTime): number => weekday(year, month, day);

const NUMBERS: Record<string, [read: Field<number>, digits: number, pad?: '_'] | undefined> = {
  C: [(time) => Math.floor(time.year / 100), 1],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, '_'],
  g: [(time) => modulo(isoWeek(time).year, 100), 2],
  G: [(time) => isoWeek(time).year, 1],
  H: [(time) => time.hour, 2],
  I: [(time) => time.hour % 12 || 12, 2],
  j: [(time) => dayOfYear(time) + 1, 3],
  k: [(time) => time.hour, 2, '_'],
  l: [(time) => time.hour % 12 || 12, 2, '_'],
  m: [(time) => time.month, 2],
  M: [(time) => time.minute, 2],
  S: [(time) => time.second, 2],
  u: [(time) => weekdayOf(time) || 7, 1],
  U: [(time) => weekOfYear(time, 0), 2],
  V: [(time) => isoWeek(time).week, 2],
  w: [weekdayOf, 1],
  W: [(time) => weekOfYear(time, 1), 2],
  y: [(time) => modulo(time.year, 100), 2],
  Y: [(time) => time.year, 1],
};

const TEXTS: Record<string, Field<string> | undefined> = {
  a: (time) => WEEKDAY_NAMES[weekdayOf(time)].slice(0, 3),
  A: (time) => WEEKDAY_NAMES[weekdayOf(time)],
  b: (time) => MONTH_NAMES[time.month - 1].slice(0, 3),
  B: (time) => MONTH_NAMES[time.month - 1],
  h: (time) => MONTH_NAMES[time.month - 1].slice(0, 3),
  n: () => '\n',
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  s: (_, moment) => String(moment.seconds),
  t: () => '\t',
  Z: (_, moment) => abbreviation(moment),
  '%': () => '%',
};

/** The specifiers that may follow each modifier, which then changes nothing. */
const MODIFIABLE: Record<string, string | undefined> = {
  E: 'cCnpPrRstTuxXyYzZ%',
  O: 'bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ%',
};

/** Checks a format for printing or parsing, and cuts it at a zero byte as C does. */
export function checkFormat(format: string): string {
  if (format.length < 2 || format.length > MAX_FORMAT_SIZE) {
    throw valueError(`a date format has 2 to ${MAX_FORMAT_SIZE} bytes, not ${format.length}`);
  }
  return format.split('\0')[0];
}

const compiled = new Map<string, Field<string>>();

export function strftime(moment: DateTime, format: string): string {
  let print = compiled.get(format);
  if (!print) {
    if (compiled.size >= MAX_CACHED) compiled.clear();
    compiled.set(format, (print = compileFormat(checkFormat(format))));
  }
  const text = print(moment.wallTime(), moment);
  if (text.length > 0 && text.length <= MAX_RESULT_SIZE) return text;
  throw valueError(`a formatted date must have 1 to ${MAX_RESULT_SIZE} bytes`);
}

function compileFormat(format: string): Field<string> {
  const parts = [...format.matchAll(/%([-_0^#]*)(\d*)([EO]?)([^]?)|[^%]+/g)].map(compilePart);
  const joinParts: Field<string> = (time, moment) => {
    let text = '';
    for (let i = 0; i < parts.length; i++) text += parts[i](time, moment);
    return text;
  };
  return compileFixedLayout(format, joinParts) ?? joinParts;
}

/** Most formats have only digits in fixed places, which can be written into a copy of the text. */
function compileFixedLayout(format: string, otherwise: Field<string>): Field<string> | undefined {
  const expanded = format.replace(/%./g, (specifier) =>
    /[DFRTxX]/.test(specifier) ? COMPOSED[specifier[1]]! : specifier,
  );
  if (/%[^YymdHMS]|%$/.test(expanded)) return undefined;
  const fields: { at: number; size: number; read: Field<number> }[] = [];
  let growth = 0;
  const layout = byteStringToBytes(
    expanded.replace(/%(.)/g, (_, letter: string, index: number) => {
      const size = letter === 'Y' ? 4 : 2;
      fields.push({ at: index + growth, size, read: NUMBERS[letter]![0] });
      growth += size - 2;
      return ' '.repeat(size);
    }),
  );
  if (layout.length > MAX_RESULT_SIZE) return undefined;
  return (time, moment) => {
    if (time.year < 1000 || time.year > 9999) return otherwise(time, moment);
    for (let i = 0; i < fields.length; i++) {
      const { at, size, read } = fields[i];
      writeDigits(layout, at, size, read(time, moment));
    }
    return shortText(layout.length, layout);
  };
}

function compilePart([whole, flags, digits, modifier, specifier]: string[]): Field<string> {
  if (flags === undefined) return () => whole;
  const pad = flags.replace(/[#^]/g, '').slice(-1);
  const width = Math.min(Number(digits), MAX_RESULT_SIZE + 1);
  const fill = pad === '0' ? '0' : ' ';
  const letter = MODIFIABLE[modifier]?.includes(specifier) === false ? '' : specifier;

  const number = NUMBERS[letter];
  if (number) return compileNumber(number[0], number[1], width, pad || number[2]);
  if (letter === 'z') {
    const size = compileNumber((_, moment) => hoursAndMinutes(moment.offset), 4, width, pad);
    return (time, moment) =>
      (moment.offset < 0 ? '-' : '+').padStart(width, fill) + size(time, moment);
  }
  const composed = COMPOSED[letter];
  const read = composed ? compileFormat(composed) : (TEXTS[letter] ?? (() => whole));
  const swapsCase = flags.includes('#');
  const toLower = letter === 'P' || (swapsCase && /[pZ]/.test(letter));
  const toUpper = flags.includes('^') || (swapsCase && /[aAbBh]/.test(letter));
  if (!toLower && !toUpper && !width) return read;
  const recase = toLower ? lowerAscii : toUpper ? upperAscii : String;
  return (time, moment) => recase(read(time, moment)).padStart(width, fill);
}

function compileNumber(
  read: Field<number>,
  digits: number,
  width: number,
  pad?: string,
): Field<string> {
  const size = Math.max(pad === '-' ? 0 : digits, width);
  if (pad === '-' || pad === '_') return (time, moment) => `${read(time, moment)}`.padStart(size);
  return (time, moment) => {
    const value = read(time, moment);
    return value < 0 ? `-${`${-value}`.padStart(size - 1, '0')}` : `${value}`.padStart(size, '0');
  };
}
