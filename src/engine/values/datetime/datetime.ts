import { wallTimeAt, type WallTime } from './calendar.ts';
import { UTC, type TimeZone } from './zones.ts';

export type DateTimeKind = 'datetime' | 'timeval';

/** '00' to '99'. */
export const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));

/** A moment in whole seconds, seen from a named zone or else from a fixed offset. */
export class DateTime {
  readonly kind: DateTimeKind;
  /** Since the epoch. */
  readonly seconds: number;
  readonly zone: TimeZone | undefined;
  /** The fixed offset east of UTC, or 0 when there is a zone. */
  readonly offsetMinutes: number;

  constructor(kind: DateTimeKind, seconds: number, zone: TimeZone | undefined, offsetMinutes = 0) {
    this.kind = kind;
    this.seconds = seconds;
    this.zone = zone;
    this.offsetMinutes = offsetMinutes;
  }

  /** Seconds east of UTC at this moment. */
  get offset(): number {
    return this.zone ? this.zone.offsetAt(this.seconds) : this.offsetMinutes * 60;
  }

  wallTime(): WallTime {
    return wallTimeAt(this.seconds + this.offset);
  }

  /** Another moment, of the same kind and seen from the same place. */
  at(seconds: number): DateTime {
    return new DateTime(this.kind, seconds, this.zone, this.offsetMinutes);
  }

  /** The ISO 8601 text that `str()` gives. */
  toString(): string {
    const { offset } = this;
    const { year, month, day, hour, minute, second } = wallTimeAt(this.seconds + offset);
    const date = `${year}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
    const clock = `${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[second]}`;
    const isUtc = this.zone ? this.zone === UTC : offset === 0;
    return `${date}T${clock}${isUtc ? 'Z' : offsetText(offset)}`;
  }
}

/** An offset in seconds as `+hhmm`. */
export function offsetText(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + TWO_DIGITS[Math.floor(minutes / 60)] + TWO_DIGITS[minutes % 60];
}
