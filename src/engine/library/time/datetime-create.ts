// The many forms of `datetime(...)` and `timeval(...)`.
import { wallSeconds, wallTimeAt, type WallTime } from '../../../base/calendar.ts';
import { isInt } from '../../../language/limits.ts';
import { valueError, quoted } from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { DateTime, type DateTimeKind } from '../../model/datetime/datetime.ts';
import { checkFormat } from '../../model/datetime/strftime.ts';
import { strptime } from '../../model/datetime/strptime.ts';
import { UTC } from '../../model/datetime/zones.ts';
import { Float } from '../../model/scalars.ts';
import type { Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import {
  checkDayExists,
  checkField,
  checkTimestamp,
  FIELD_RANGES,
  localMoment,
  momentIn,
  parseOffset,
  parsePlace,
  type ZoneOrOffset,
} from './datetime-local.ts';

const FIELDS = [...FIELD_RANGES.keys()];
const MAX_ARGUMENTS = FIELDS.length + 1;
const DATE_LENGTH = 10;

/** Without a format, the length of the text alone picks one. */
const FORMAT_BY_LENGTH: Record<number, string | undefined> = {
  4: '%Y',
  7: '%Y-%m',
  10: '%Y-%m-%d',
  13: '%Y-%m-%dT%H',
  16: '%Y-%m-%dT%H:%M',
  19: '%Y-%m-%dT%H:%M:%S',
  20: '%Y-%m-%dT%H:%M:%SZ',
  22: '%Y-%m-%dT%H:%M:%S%z',
  24: '%Y-%m-%dT%H:%M:%S%z',
};

export function createDateTime(query: Query, kind: DateTimeKind, args: Eval[]): DateTime {
  if (args.length > MAX_ARGUMENTS) throw wrongCount(kind, 0, MAX_ARGUMENTS, args.length);
  if (args.length === 0)
    return new DateTime(kind, query.engine.nowInSeconds(), query.scope.timeZone);
  if (args.length === 1) return fromValue(query, kind, args[0](query));
  if (args.length > 2) return fromFields(query, kind, args);
  const [text, format] = args.map((arg, index) => {
    const value = arg(query);
    if (typeof value === 'string') return value;
    throw wrongArgument(`${kind}(text, format)`, index + 1, 'str', value);
  });
  return fromText(query, kind, text, checkFormat(format));
}

function fromValue(query: Query, kind: DateTimeKind, value: Value): DateTime {
  if (value instanceof DateTime)
    return new DateTime(kind, value.seconds, value.zone, value.offsetMinutes);
  if (typeof value === 'string') {
    const format = FORMAT_BY_LENGTH[value.length];
    if (!format)
      throw valueError(
        `${quoted(value)} is not a date like 2024-02-29 or 2024-02-29T18:30:00+0100`,
      );
    return fromText(
      query,
      kind,
      value,
      value[DATE_LENGTH] === ' ' ? format.replace('T', ' ') : format,
    );
  }
  const seconds = value instanceof Float ? Math.trunc(value.value) + 0 : value;
  if (!isInt(seconds)) throw wrongArgument(kind, 1, 'int | float | str | datetime', value);
  return momentIn(query, kind, checkTimestamp(seconds), query.scope.timeZone);
}

function fromFields(query: Query, kind: DateTimeKind, args: Eval[]): DateTime {
  const fields = [0, 0, 0, 0, 0, 0];
  let place: ZoneOrOffset = query.scope.timeZone;
  for (let index = 0; index < args.length; index++) {
    const value = args[index](query);
    if (typeof value === 'string' && index >= 3 && index === args.length - 1)
      place = parsePlace(value);
    else if (isInt(value) && index < FIELDS.length)
      fields[index] = checkField(FIELDS[index], value);
    else throw wrongArgument(kind, index + 1, index < FIELDS.length ? 'int' : 'str', value);
  }
  const [year, month, day, hour, minute, second] = fields;
  const time = { year, month, day, hour, minute, second };
  checkDayExists(time);
  return localMoment(query, kind, wallSeconds(time), place);
}

function fromText(query: Query, kind: DateTimeKind, text: string, format: string): DateTime {
  // Only the last letter of the format tells the server where the time belongs.
  const last = format[format.length - 1];
  const zone = last === 'z' || last === 'Z' ? UTC : query.scope.timeZone;
  let stamp: number | undefined;
  const timeAt = (seconds: number): WallTime =>
    wallTimeAt((stamp = seconds) + zone.offsetAt(seconds));
  const time = strptime(text, format, timeAt);
  if (!time) throw valueError(`${quoted(text)} does not fit the date format ${quoted(format)}`);
  const wall = checkTimestamp(wallSeconds(time));
  if (last === 'z') {
    const signAt = Math.max(text.lastIndexOf('+'), text.lastIndexOf('-'), 0);
    return localMoment(query, kind, wall, parseOffset(text.slice(signAt)));
  }
  if (stamp !== undefined && stamp + zone.offsetAt(stamp) === wall)
    return momentIn(query, kind, stamp, zone);
  return localMoment(query, kind, wall, zone);
}
