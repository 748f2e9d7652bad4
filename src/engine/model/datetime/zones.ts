import { DAY, DAYS_PER_CYCLE, daysFromDate, modulo } from '../../../base/calendar.ts';
import { valueError } from '../../../language/query-error.ts';
import { listZoneNames } from './zone-names.ts';

/** About six days: no zone changes its clocks twice in that time. */
const SPAN = 2 ** 19;
const BEFORE_ALL_RULES = daysFromDate(1800, 1, 1) * DAY;
/** From here on every zone repeats with the calendar. */
const AFTER_ALL_CHANGES = daysFromDate(2100, 1, 1) * DAY;
const MONTH = 30 * DAY;

/** The offsets within one span, which differ when the clocks change in it. */
interface Span {
  key: number;
  before: number;
  changeAt: number;
  after: number;
}

/** A named zone. Its offsets, in seconds east of UTC, come from `Intl` once for each span. */
export class TimeZone {
  readonly name: string;
  /** The place in `time_zones_info()`. */
  readonly index: number;
  private spans: Map<number, Span> | undefined;
  private lastSpan: Span | undefined = undefined;
  private formatter: Intl.DateTimeFormat | undefined;

  constructor(name: string, index: number) {
    this.name = name;
    this.index = index;
  }

  offsetAt(seconds: number): number {
    if (this === UTC) return 0;
    const moment =
      seconds > AFTER_ALL_CHANGES
        ? AFTER_ALL_CHANGES + modulo(seconds - AFTER_ALL_CHANGES, DAYS_PER_CYCLE * DAY)
        : Math.max(seconds, BEFORE_ALL_RULES);
    const key = Math.floor(moment / SPAN) | 0;
    let span = this.lastSpan;
    if (span?.key !== key) span = this.lastSpan = this.spans?.get(key) ?? this.measureSpan(key);
    return moment < span.changeAt ? span.before : span.after;
  }

  /**
   * How far the clocks are ahead of both the season before and the one after, or if negative how
   * far behind them. This stands in for daylight saving, which `Intl` does not tell.
   */
  shiftAt(seconds: number): number {
    if (this === UTC) return 0;
    const offset = this.offsetAt(seconds);
    const before = this.shiftFrom(offset, seconds, -MONTH);
    return before !== 0 && before * this.shiftFrom(offset, seconds, MONTH) > 0 ? before : 0;
  }

  /**
   * The moments at which the clocks show a time, given as if it were UTC. They differ in the hour
   * that autumn repeats. A time that spring skips is read by the clocks from before.
   */
  momentsShowing(wall: number): [earlier: number, later: number] {
    const before = this.offsetAt(wall - DAY);
    const after = this.offsetAt(wall + DAY);
    if (this.offsetAt(wall - after) !== after) return [wall - before, wall - before];
    return [this.offsetAt(wall - before) === before ? wall - before : wall - after, wall - after];
  }

  private shiftFrom(offset: number, seconds: number, step: number): number {
    for (let months = 1; months < 12; months++) {
      const other = this.offsetAt(seconds + months * step);
      if (other !== offset) return offset - other;
    }
    return 0;
  }

  private measureSpan(key: number): Span {
    const spans = (this.spans ??= new Map<number, Span>());
    let low = key * SPAN;
    let high = low + SPAN;
    const before = spans.get(key - 1)?.after ?? this.askIntl(low);
    const after = spans.get(key + 1)?.before ?? this.askIntl(high);
    while (before !== after && high - low > 1) {
      const middle = (low + high) / 2;
      if (this.askIntl(middle) === before) low = middle;
      else high = middle;
    }
    const span = { key, before, changeAt: high, after };
    spans.set(key, span);
    return span;
  }

  private askIntl(seconds: number): number {
    const text = (this.formatter ??= offsetFormatter(this.name)).format(seconds * 1000);
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /([-+−])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
    return sign === '+' ? size : 0 - size;
  }
}

function offsetFormatter(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      timeZoneName: 'longOffset',
    });
  } catch {
    throw valueError(`this browser or Node.js version has no rules for the time zone ${timeZone}`);
  }
}

/** Every zone, in the order of `time_zones_info()`. */
export const TIME_ZONES: readonly TimeZone[] = listZoneNames().map(
  (name, index) => new TimeZone(name, index),
);
export const UTC = TIME_ZONES[0];

const zonesByName = new Map(TIME_ZONES.map((zone) => [zone.name, zone]));

export function findZone(name: string): TimeZone | undefined {
  return zonesByName.get(name);
}
