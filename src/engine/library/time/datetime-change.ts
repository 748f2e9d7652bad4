// `move` and `replace`: another moment, seen from the same place.
import { wallSeconds, type WallTime } from '../../../base/calendar.ts';
import { isInt } from '../../../language/limits.ts';
import { overflowError, typeError, valueError, quoted } from '../../../language/query-error.ts';
import type { DateTime } from '../../model/datetime/datetime.ts';
import { UTC } from '../../model/datetime/zones.ts';
import type { Thing } from '../../model/thing.ts';
import { typeName } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { checkDayExists, checkField, checkTimestamp, FIELD_RANGES } from './datetime-local.ts';

type Move = (moment: DateTime, count: number, query: Query) => number;

function byClock(seconds: number): Move {
  return (moment, count) => moment.seconds + count * seconds;
}

function byCalendar(field: 'day' | 'month' | 'year', size: number): Move {
  // The server keeps these fields in 32 bits, and counts months from 0 and years from 1900.
  const origin = { day: 0, month: 1, year: 1900 }[field];
  return (moment, count, query) => {
    const time = moment.wallTime();
    const steps = count * size;
    const stored = (time[field] += steps) - origin;
    if ((steps | 0) !== steps || (stored | 0) !== stored)
      throw overflowError('this move is too far');
    const wall = checkTimestamp(wallSeconds(time));
    const { zone } = moment;
    if (!zone || zone === UTC) return wall - moment.offset;
    const [earlier, later] = zone.momentsShowing(wall);
    if (earlier === later) return later;
    query.warn(
      'this move ends in an hour that the clocks repeat; a real node may pick the other of the two',
    );
    // The server's search starts from the offset that it used last, which is most often UTC.
    return wall - zone.offsetAt(wall) === earlier ? earlier : later;
  };
}

const MOVES = new Map<string, Move>([
  ['seconds', byClock(1)],
  ['minutes', byClock(60)],
  ['hours', byClock(3600)],
  ['days', byCalendar('day', 1)],
  ['weeks', byCalendar('day', 7)],
  ['months', byCalendar('month', 1)],
  ['years', byCalendar('year', 1)],
]);

export function move(
  query: Query,
  moment: DateTime,
  unit: string,
  countCode: Eval,
  name = 'move',
): DateTime {
  const step = MOVES.get(unit);
  if (!step) throw valueError(`the units are ${[...MOVES.keys()].join(', ')}; not ${quoted(unit)}`);
  const count = countCode(query);
  if (!isInt(count)) throw wrongArgument(name, 2, 'int', count);
  return moment.at(checkTimestamp(step(moment, Number(count), query)));
}

export function replaceFields(query: Query, moment: DateTime, fields: Thing): DateTime {
  const time = moment.wallTime();
  fields.orderedKeys().forEach((key, index) => {
    if (!FIELD_RANGES.has(key)) return;
    const value = fields.values[index];
    if (!isInt(value))
      throw typeError(`the ${key} must be of type \`int\`, not \`${typeName(value)}\``);
    time[key as keyof WallTime] = checkField(key, value);
  });
  checkDayExists(time);
  const wall = checkTimestamp(wallSeconds(time));
  const { zone, offset } = moment;
  // This also keeps a time in a repeated hour on its own side of the change.
  if (!zone || zone.offsetAt(wall - offset) === offset) return moment.at(wall - offset);
  const [, seconds] = zone.momentsShowing(wall);
  if (seconds !== wall - offset && zone.shiftAt(seconds) > 0 !== zone.shiftAt(moment.seconds) > 0) {
    query.warn(
      'ThingsDB 1.9.2 keeps the old daylight saving in `replace`, so its time would be off here; `move` has no such problem',
    );
  }
  return moment.at(seconds);
}
