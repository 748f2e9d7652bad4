// The proleptic Gregorian calendar, by arithmetic: `Date` is slower and ends at the year 275760.
//
// The conversions between days and dates are Howard Hinnant's `days_from_civil` and
// `civil_from_days`, from "chrono-Compatible Low-Level Date Algorithms" (public domain).

export const DAY = 86400;
/** The calendar, weekdays included, repeats every 400 years. */
export const DAYS_PER_CYCLE = 146097;
/** From 1 March of the year 0 to the epoch. With March first, a leap day ends the year. */
const EPOCH_DAYS = 719468;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** What a calendar and a clock on the wall show. Months and days count from 1. */
export interface WallTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

/** Days since the epoch. A month or day out of range carries over. */
export function daysFromDate(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 3) / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysSinceMarch = Math.floor((153 * modulo(month - 3, 12) + 2) / 5) + day - 1;
  return years * 365 + leapDays + daysSinceMarch - EPOCH_DAYS;
}

export function daysInMonth(year: number, month: number): number {
  return daysFromDate(year, month + 1, 1) - daysFromDate(year, month, 1);
}

/** The timestamp at which UTC shows this time. */
export function wallSeconds({ year, month, day, hour, minute, second }: WallTime): number {
  return daysFromDate(year, month, day) * DAY + hour * 3600 + minute * 60 + second;
}

export function wallTimeAt(seconds: number): WallTime {
  const wholeDays = Math.floor(seconds / DAY);
  const clock = (seconds - wholeDays * DAY) | 0;
  const days = wholeDays + EPOCH_DAYS;
  const cycle = Math.floor(days / DAYS_PER_CYCLE);
  const inCycle = (days - cycle * DAYS_PER_CYCLE) | 0;
  const leapDays = ((inCycle / 1460) | 0) - ((inCycle / 36524) | 0) + ((inCycle / 146096) | 0);
  const years = ((inCycle - leapDays) / 365) | 0;
  const sinceMarch = inCycle - (365 * years + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * sinceMarch + 2) / 153) | 0;
  return {
    year: (cycle * 400 + years + (months >= 10 ? 1 : 0)) | 0,
    month: months < 10 ? months + 3 : months - 9,
    day: sinceMarch - (((153 * months + 2) / 5) | 0) + 1,
    hour: (clock / 3600) | 0,
    minute: ((clock / 60) | 0) % 60,
    second: clock % 60,
  };
}

/** Days since Sunday. */
export function weekday(year: number, month: number, day: number): number {
  return modulo(daysFromDate(year, month, day) + 4, 7);
}

/** Days since 1 January. */
export function dayOfYear({ year, month, day }: WallTime): number {
  return daysFromDate(year, month, day) - daysFromDate(year, 1, 1);
}

/** Week 1 starts on the year's first Sunday (`firstDay` 0) or Monday (1). */
export function weekOfYear(time: WallTime, firstDay: number): number {
  const intoWeek = modulo(weekday(time.year, time.month, time.day) - firstDay, 7);
  return Math.floor((dayOfYear(time) + 7 - intoWeek) / 7);
}

/** An ISO week belongs to the year of its Thursday. */
export function isoWeek({ year, month, day }: WallTime): { year: number; week: number } {
  const toThursday = 3 - modulo(weekday(year, month, day) - 1, 7);
  const thursday = wallTimeAt(daysFromDate(year, month, day + toThursday) * DAY);
  return { year: thursday.year, week: Math.floor(dayOfYear(thursday) / 7) + 1 };
}
