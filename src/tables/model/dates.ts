// Dates as people and spreadsheets write them.
import { DAY, daysInMonth, MONTH_NAMES, wallTimeAt, type WallTime } from '../../base/calendar.ts';

export type DateOrder = 'day' | 'month';
/** What a bare number counts: days as spreadsheets do, or seconds or milliseconds since 1970. */
export type DateCount = 'days' | 'seconds' | 'milliseconds';

const TIME =
  /(?:T|,? +(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?([ap]m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d)(?::?([0-5]\d))?)?$/i;
/** Most dates are written so, and every month has these days. */
const PLAIN_DAY = /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
// With points and a short year, `1.2.10` is more likely a version.
const YEAR_LAST = /^(?!(?:\d\.\d+|\d+\.\d)\.\d\d$)(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[ -]([a-z]{3,9})\.?,?[ -](\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/i;
const MAX_LENGTH = 60;
/** From the day 0 of spreadsheets, 30 December 1899, to 1970. */
const SPREADSHEET_EPOCH = 25_569;

const padded = (number: number, width = 2): string => String(number).padStart(width, '0');

/** `zone` is `Z` or such as `+0200`. */
function written(
  { year, month, day, hour, minute, second }: WallTime,
  zone: string,
): string | undefined {
  const isDay =
    year >= 1 &&
    year <= 9999 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    day <= daysInMonth(year, month);
  if (!isDay || hour > 23 || minute > 59 || second > 59) return undefined;
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}T${padded(hour)}:${padded(minute)}:${padded(second)}${zone}`;
}

/** As C reads a year of two digits: 69 is 1969, and 68 is 2068. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

function readDay(
  text: string,
  order: DateOrder,
): [year: number, month: number, day: number] | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return [Number(parts[1]), Number(parts[3]), Number(parts[4])];
  if ((parts = YEAR_LAST.exec(text))) {
    const [day, month] = order === 'day' ? [parts[1], parts[3]] : [parts[3], parts[1]];
    return [fullYear(parts[4]), Number(month), Number(day)];
  }
  const bare = text.replace(WEEKDAY, '');
  if ((parts = DAY_THEN_NAME.exec(bare)))
    return [fullYear(parts[3]), monthNamed(parts[2]), Number(parts[1])];
  if ((parts = NAME_THEN_DAY.exec(bare)))
    return [Number(parts[3]), monthNamed(parts[1]), Number(parts[2])];
  return undefined;
}

/** The text that `datetime()` takes for this date. One that names no zone is in UTC. */
export function readDate(text: string, order: DateOrder): string | undefined {
  if (PLAIN_DAY.test(text)) return `${text}T00:00:00Z`;
  if (text.length < 6 || text.length > MAX_LENGTH) return undefined;
  const time = text.includes(':') ? TIME.exec(text) : null;
  const date = readDay(time ? text.slice(0, time.index) : text, order);
  if (!date) return undefined;
  const [, hours = '0', minute = '0', second = '0', half, sign, zoneHours, zoneMinutes = '00'] =
    time ?? [];
  if (
    (half && Number(hours) > 12) ||
    Number(zoneHours + zoneMinutes) > (sign === '-' ? 1200 : 1400)
  )
    return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  const zone = sign && Number(zoneHours + zoneMinutes) ? sign + zoneHours + zoneMinutes : 'Z';
  const [year, month, day] = date;
  return written({ year, month, day, hour, minute: Number(minute), second: Number(second) }, zone);
}

/** Whether the date is written with its day and month in an order that differs by country. */
export function hasLocalOrder(text: string): boolean {
  return /^\d{1,2}[-/.]\d/.test(text);
}

export function dateAt(count: number, unit: DateCount): string | undefined {
  const seconds = {
    days: Math.round((count - SPREADSHEET_EPOCH) * DAY),
    seconds: count,
    milliseconds: count / 1000,
  }[unit];
  return Math.abs(seconds) < 1e12 ? written(wallTimeAt(Math.floor(seconds)), 'Z') : undefined;
}

/** Without what says nothing: `2024-01-31` for midnight in UTC. */
export function shortDate(date: string): string {
  return date
    .replace(/T00:00:00Z$|Z$/, '')
    .replace('T', ' ')
    .replace(/(?=[+-]\d{4}$)/, ' ');
}
