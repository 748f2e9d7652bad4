// From what a clock shows to a moment, for the constructors and for `replace`.
import { daysInMonth, type WallTime } from '../../../base/calendar.ts';
import type { Int } from '../../../language/limits.ts';
import { overflowError, valueError, quoted } from '../../../language/query-error.ts';
import { DateTime, type DateTimeKind } from '../../model/datetime/datetime.ts';
import { findZone, UTC, type TimeZone } from '../../model/datetime/zones.ts';
import type { Query } from '../../runtime/query.ts';

/** A named zone, or a fixed offset in minutes. */
export type ZoneOrOffset = TimeZone | number;

const MAX_OFFSET_MINUTES = 12 * 60;

/** The fields in the order of a constructor's arguments, with their ranges. */
export const FIELD_RANGES = new Map<string, [least: number, most: number]>([
  ['year', [1, 9999]],
  ['month', [1, 12]],
  ['day', [1, 31]],
  ['hour', [0, 23]],
  ['minute', [0, 59]],
  ['second', [0, 59]],
]);

/** From these timestamps on, the tz database calls the summer standard time, and the rest a shift. */
const WINTER_TIME_SINCE = new Map([
  ['Europe/Dublin', 57_722_400],
  ['Eire', 57_722_400],
  ['Africa/Windhoek', 764_200_800],
  ['Africa/Casablanca', 1_540_692_000],
  ['Africa/El_Aaiun', 1_540_692_000],
]);

export function checkField(name: string, value: Int): number {
  const [least, most] = FIELD_RANGES.get(name)!;
  if (value >= least && value <= most) return Number(value);
  throw valueError(`the ${name} runs from ${least} to ${most}, not ${value}`);
}

export function checkDayExists({ year, month, day }: WallTime): void {
  if (day > 28 && day > daysInMonth(year, month))
    throw valueError(`month ${month} of ${year} has no day ${day}`);
}

export function checkTimestamp(seconds: Int): number {
  if (typeof seconds === 'number' && Number.isSafeInteger(seconds)) return seconds;
  throw overflowError('a date must be within 285 million years of 1970');
}

export function parseOffset(text: string): number {
  const [, sign, hours, minutes = 0] = /^([+-])(\d\d)([0-5]\d)?$/.exec(text) ?? [];
  const size = Number(hours) * 60 + Number(minutes);
  if (size <= MAX_OFFSET_MINUTES) return sign === '-' ? 0 - size : size;
  throw valueError(
    `an offset looks like +01 or -0530 and is 12 hours at most, unlike ${quoted(text)}`,
  );
}

export function parsePlace(text: string): ZoneOrOffset {
  if (text[0] === '+' || text[0] === '-') return parseOffset(text);
  const zone = findZone(text);
  if (zone) return zone;
  throw valueError(
    `${quoted(text)} is neither a time zone, such as Europe/Paris, nor an offset, such as +01`,
  );
}

export function momentIn(
  query: Query,
  kind: DateTimeKind,
  seconds: number,
  place: ZoneOrOffset,
): DateTime {
  if (seconds < 0 && typeof place !== 'number' && place !== UTC) {
    query.warn(
      'time zone databases disagree about the years before 1970, so a real node may use another offset here',
    );
  }
  return typeof place === 'number'
    ? new DateTime(kind, seconds, undefined, place)
    : new DateTime(kind, seconds, place);
}

/** The moment at which the clocks of a place show `wall`; of two, the later. */
export function localMoment(
  query: Query,
  kind: DateTimeKind,
  wall: number,
  place: ZoneOrOffset,
): DateTime {
  if (typeof place === 'number') return momentIn(query, kind, wall - place * 60, place);
  if (place === UTC) return new DateTime(kind, wall, UTC);
  const [, seconds] = place.momentsShowing(wall);
  const shift = place.shiftAt(seconds);
  const isSkipped = seconds + place.offsetAt(seconds) !== wall;
  const hasWinterTime = seconds >= (WINTER_TIME_SINCE.get(place.name) ?? Infinity);
  if (hasWinterTime ? shift < 0 : shift > 0 && !isSkipped) {
    query.warn(
      'ThingsDB 1.9.2 reads a local time as standard time, so it would be off by the daylight saving here; give the time in UTC or with an offset, and then use `to(zone)`',
    );
  }
  return momentIn(query, kind, seconds, place);
}
