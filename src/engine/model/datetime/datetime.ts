import { byteStringToBytes } from '../../../base/byte-string.ts';
import { wallTimeAt, type WallTime } from '../../../base/calendar.ts';
import { scratch, shortText, writeDigits } from '../../../base/scratch-text.ts';
import { UTC, type TimeZone } from './zones.ts';

export type DateTimeKind = 'datetime' | 'timeval';

const LAYOUT = byteStringToBytes('-mm-ddTHH:MM:SSZ');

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
    scratch.set(LAYOUT);
    writeDigits(scratch, 1, 2, month);
    writeDigits(scratch, 4, 2, day);
    writeDigits(scratch, 7, 2, hour);
    writeDigits(scratch, 10, 2, minute);
    writeDigits(scratch, 13, 2, second);
    const isUtc = this.zone ? this.zone === UTC : offset === 0;
    return isUtc
      ? year + shortText(LAYOUT.length)
      : year + shortText(LAYOUT.length - 1) + offsetText(offset);
  }
}

/** The size of an offset in seconds as the number `hhmm`. */
export function hoursAndMinutes(offset: number): number {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return Math.floor(minutes / 60) * 100 + (minutes % 60);
}

/** An offset in seconds as `+hhmm`. */
export function offsetText(offset: number): string {
  return (offset < 0 ? '-' : '+') + String(hoursAndMinutes(offset)).padStart(4, '0');
}

export function utcText(seconds: number): string {
  return new DateTime('datetime', seconds, UTC).toString();
}
