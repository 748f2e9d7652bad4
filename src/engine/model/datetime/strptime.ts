// glibc's strptime in the C locale.
import { isBlank } from '../../../base/ascii.ts';
import { byteAt } from '../../../base/byte-string.ts';
import {
  DAY,
  daysFromDate,
  modulo,
  MONTH_NAMES,
  weekday,
  WEEKDAY_NAMES,
  wallTimeAt,
  type WallTime,
} from '../../../base/calendar.ts';
import { COMPOSED } from './strftime.ts';

const MODIFIABLE: Record<string, string | undefined> = { E: 'cCYxX', O: 'bBdehHImMSUVwWy' };
const PERCENT = 37;
const SPECIFIER = /[-_0^#]*\d*([EO]?)([^]?)/y;
const OFFSET = /Z|[+-]\d\d(?::?[0-5]\d|(?!:?\d):?)/y;

/**
 * The time that a text shows, or undefined unless all of it fits the format. A day past the end of
 * its month is left to carry over. `timeAt` gives the time for a timestamp that `%s` reads.
 */
export function strptime(
  text: string,
  format: string,
  timeAt: (seconds: number) => WallTime,
): WallTime | undefined {
  const reader = new TimeReader(text, timeAt);
  return reader.read(format) ? reader.finish() : undefined;
}

/** A letter, other than the modifiers `E` and `O`. */
function isPlainSpecifier(byte: number): boolean {
  return byte >= 97 || (byte >= 65 && byte <= 90 && byte !== 69 && byte !== 79);
}

class TimeReader {
  private readonly text: string;
  private readonly timeAt: (seconds: number) => WallTime;
  private at = 0;
  private failed = false;
  private time: WallTime = { year: 1900, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
  private hasDate = false;
  private hasMonth = false;
  private hasDay = false;
  private hasShortYear = false;
  private hasTwelveHours = false;
  private isAfternoon = false;
  private century: number | undefined;
  private dayOfYear: number | undefined;
  private weekday: number | undefined;
  private week: { number: number; firstDay: number } | undefined;

  constructor(text: string, timeAt: (seconds: number) => WallTime) {
    this.text = text;
    this.timeAt = timeAt;
  }

  read(format: string): boolean {
    for (let i = 0, { length } = format; i < length && !this.failed; i++) {
      if (isBlank(byteAt(format, i))) this.skipBlanks();
      else if (byteAt(format, i) !== PERCENT) this.expect(byteAt(format, i));
      else if (isPlainSpecifier(byteAt(format, i + 1))) this.field(format[++i]);
      else {
        SPECIFIER.lastIndex = i + 1;
        const [whole, modifier, letter] = SPECIFIER.exec(format)!;
        this.field(MODIFIABLE[modifier]?.includes(letter) === false ? '' : letter);
        i += whole.length;
      }
    }
    return !this.failed;
  }

  finish(): WallTime | undefined {
    if (this.at < this.text.length) return undefined;
    const { time, century, week } = this;
    if (this.hasTwelveHours && this.isAfternoon) time.hour += 12;
    if (century !== undefined)
      time.year = century * 100 + (this.hasShortYear ? time.year % 100 : 0);
    let { dayOfYear } = this;
    if (this.weekday === undefined ? !this.hasDate : !week) return time;
    if (week && this.weekday !== undefined) {
      const firstWeekAt = modulo(week.firstDay - weekday(time.year, 1, 1), 7);
      dayOfYear ??= firstWeekAt + (week.number - 1) * 7 + modulo(this.weekday - week.firstDay, 7);
    }
    if (dayOfYear === undefined) return time;
    const date = wallTimeAt(daysFromDate(time.year, 1, dayOfYear + 1) * DAY);
    // For a day outside the year, glibc reads past the end of a table and gives a senseless date.
    if (date.year !== time.year) return undefined;
    if (!this.hasMonth) time.month = date.month;
    if (!this.hasDay) time.day = date.day;
    return time;
  }

  private field(letter: string): void {
    const { time } = this;
    switch (letter) {
      case 'Y':
      case 'y': {
        this.hasDate = true;
        this.hasShortYear = letter === 'y';
        const year = this.number(0, this.hasShortYear ? 99 : 9999);
        time.year = this.hasShortYear ? year + (year >= 69 ? 1900 : 2000) : year;
        break;
      }
      case 'C':
        this.hasDate = true;
        this.century = this.number(0, 99);
        break;
      case 'm':
      case 'b':
      case 'B':
      case 'h':
        this.hasDate = this.hasMonth = true;
        time.month = letter === 'm' ? this.number(1, 12) : this.name(MONTH_NAMES) + 1;
        break;
      case 'd':
      case 'e':
        this.hasDate = this.hasDay = true;
        time.day = this.number(1, 31);
        break;
      case 'H':
      case 'k':
      case 'I':
      case 'l':
        this.hasTwelveHours = letter === 'I' || letter === 'l';
        time.hour = this.hasTwelveHours ? this.number(1, 12) % 12 : this.number(0, 23);
        break;
      case 'M':
        time.minute = this.number(0, 59);
        break;
      case 'S':
        time.second = this.number(0, 61);
        break;
      case 'p':
        this.isAfternoon = this.name(['AM', 'PM']) === 1;
        break;
      case 'a':
      case 'A':
        this.weekday = this.name(WEEKDAY_NAMES);
        break;
      case 'w':
      case 'u':
        this.weekday = letter === 'w' ? this.number(0, 6) : this.number(1, 7) % 7;
        break;
      case 'j':
        this.dayOfYear = this.number(1, 366) - 1;
        break;
      case 'U':
      case 'W':
        this.week = {
          number: this.number(0, 53),
          firstDay: letter === 'U' ? 0 : (this.week?.firstDay ?? 1),
        };
        break;
      case 's': {
        const seconds = Number(this.take(/\d+/y));
        if (Number.isSafeInteger(seconds)) this.time = this.timeAt(seconds);
        else this.failed = true;
        break;
      }
      default:
        this.skipField(letter);
    }
  }

  /** The specifiers that set nothing themselves. */
  private skipField(letter: string): void {
    const composed = COMPOSED[letter];
    if (composed) this.read(composed);
    else if (letter === '%') this.expect(PERCENT);
    else if (letter === 'V') this.number(0, 53);
    else if (letter === 'g') this.number(0, 99);
    else if (letter === 'G') this.take(/\d+/y);
    else if (/[ntzZ]/.test(letter)) {
      this.skipBlanks();
      if (letter === 'z') this.take(OFFSET);
      if (letter === 'Z') this.take(/[^\t-\r ]*/y);
    } else this.failed = true;
  }

  private skipBlanks(): void {
    while (isBlank(byteAt(this.text, this.at))) this.at++;
  }

  private expect(byte: number): void {
    if (byteAt(this.text, this.at++) !== byte) this.failed = true;
  }

  private take(sticky: RegExp): string {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    else this.failed = true;
    return found?.[0] ?? '';
  }

  /** Takes digits for as long as one more could still be in range. */
  private number(least: number, most: number): number {
    this.skipBlanks();
    const start = this.at;
    let value = 0;
    for (let place = 1; place <= most && value * 10 <= most; place *= 10) {
      const digit = byteAt(this.text, this.at) - 48;
      if (!(digit >= 0 && digit <= 9)) break;
      value = value * 10 + digit;
      this.at++;
    }
    if (this.at === start || value < least || value > most) this.failed = true;
    return value;
  }

  /** The index of a name, written in full or as its first three letters, in any case. */
  private name(names: string[]): number {
    const ahead = this.text.slice(this.at, this.at + 9).toLowerCase();
    for (const [index, name] of names.entries()) {
      const found = [name, name.slice(0, 3)].find((form) => ahead.startsWith(form.toLowerCase()));
      if (found) {
        this.at += found.length;
        return index;
      }
    }
    this.failed = true;
    return 0;
  }
}
