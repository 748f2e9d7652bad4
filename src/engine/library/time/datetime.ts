import { dayOfYear, weekday, weekOfYear } from '../../../base/calendar.ts';
import { valueError, quoted } from '../../../language/query-error.ts';
import { createThing } from '../../model/construct.ts';
import { strftime } from '../../model/datetime/strftime.ts';
import { TIME_ZONES } from '../../model/datetime/zones.ts';
import { Float, type MpData } from '../../model/scalars.ts';
import { Shape } from '../../model/thing.ts';
import { infoData } from '../../model/unpack.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { move, replaceFields } from './datetime-change.ts';
import { createDateTime } from './datetime-create.ts';
import { FIELD_RANGES, momentIn, parsePlace } from './datetime-local.ts';

const on = ['datetime', 'timeval'] as const;
const EXTRACTED = new Shape([...FIELD_RANGES.keys(), 'gmt_offset']);
let zoneNames: MpData | undefined;

export const datetimeBuiltins = [
  builtinFunction({
    name: 'datetime',
    params: ['...parts: lazy any'],
    returns: 'datetime',
    doc: "A moment in whole seconds, which an answer shows as ISO 8601 text. Give nothing for the present; a timestamp; a text such as `'2024-02-29T18:30:00Z'`; a text and its format; or the year, month and day, then optionally the hour, minute and second, and last a zone or offset.",
    example: {
      code: "datetime(2024, 2, 29, 18, 30, 'Asia/Tokyo')",
      result: '"2024-02-29T18:30:00+0900"',
    },
    run: (query, parts) => createDateTime(query, 'datetime', parts),
  }),
  builtinFunction({
    name: 'timeval',
    params: ['...parts: lazy any'],
    returns: 'timeval',
    doc: 'A moment just like a `datetime`, made from the same arguments, but an answer shows it as a timestamp.',
    example: { code: 'timeval(1970, 1, 2)', result: '86400' },
    run: (query, parts) => createDateTime(query, 'timeval', parts),
  }),
  builtinFunction({
    name: 'now',
    params: [],
    returns: 'float',
    doc: 'The seconds since 1970, with a fraction.',
    example: { code: 'now()', result: null },
    run: (query) => new Float(query.engine.now() / 1000),
  }),
  builtinFunction({
    name: 'time_zones_info',
    params: [],
    returns: 'mpdata',
    doc: 'The names of all time zones.',
    example: { code: "time_zones_info().load().has('Europe/Paris')", result: 'true' },
    run: () => (zoneNames ??= infoData(TIME_ZONES.map((zone) => zone.name))),
  }),
  builtinMethod({
    on,
    name: 'extract',
    params: ['key?: str'],
    returns: 'thing | int',
    doc: 'The local `year`, `month`, `day`, `hour`, `minute`, `second` and `gmt_offset` (in seconds) as a thing, or only the one that you name.',
    example: { code: "datetime('2024-02-29').extract('month')", result: '2' },
    run(_, moment, key) {
      const { year, month, day, hour, minute, second } = moment.wallTime();
      const values = [year, month, day, hour, minute, second, moment.offset];
      if (key === undefined) return createThing(EXTRACTED, values);
      const index = EXTRACTED.indexOf(key);
      if (index < 0)
        throw valueError(`the keys are ${EXTRACTED.keys.join(', ')}; not ${quoted(key)}`);
      return values[index];
    },
  }),
  builtinMethod({
    on,
    name: 'format',
    params: ['format: str'],
    returns: 'str',
    doc: "The local time as text, with the specifiers of C's `strftime`: `%Y` year, `%m` month, `%d` day, `%H` hour, `%M` minute, `%S` second, `%a` and `%b` names, `%z` offset, and more. `%-d` drops the leading zero.",
    example: {
      code: "datetime(2024, 3, 4).format('%A %-d %B %Y')",
      result: '"Monday 4 March 2024"',
    },
    run: (_, moment, format) => strftime(moment, format),
  }),
  builtinMethod({
    on,
    name: 'move',
    params: ['unit: str', 'count: lazy int'],
    returns: 'self',
    doc: 'A moment some `seconds`, `minutes`, `hours`, `days`, `weeks`, `months` or `years` later, or earlier for a negative count. From days up it keeps the clock time, and a day that the month lacks carries over.',
    example: { code: "datetime(2023, 1, 31).move('months', 1)", result: '"2023-03-03T00:00:00Z"' },
    run: move,
  }),
  builtinMethod({
    on,
    name: 'replace',
    params: ['fields: thing'],
    returns: 'self',
    doc: 'A moment with another `year`, `month`, `day`, `hour`, `minute` or `second`. Other keys are ignored, and the day must exist.',
    example: {
      code: 'datetime(2024, 2, 29).replace({day: 1, hour: 9})',
      result: '"2024-02-01T09:00:00Z"',
    },
    run: replaceFields,
  }),
  builtinMethod({
    on,
    name: 'to',
    params: ['zone: str'],
    returns: 'self',
    doc: "The same moment, seen from a time zone or from a fixed offset such as `'+0530'`.",
    example: {
      code: "datetime(2024, 7, 1, 12).to('Europe/Paris')",
      result: '"2024-07-01T14:00:00+0200"',
    },
    run: (query, { kind, seconds }, zone) => momentIn(query, kind, seconds, parsePlace(zone)),
  }),
  builtinMethod({
    on,
    name: 'week',
    params: [],
    returns: 'int',
    doc: "The week of the year, from 0 to 53. Week 1 starts on the first Sunday; for the ISO week use `format('%V')`.",
    example: { code: 'datetime(2024, 1, 7).week()', result: '1' },
    run: (_, moment) => weekOfYear(moment.wallTime(), 0),
  }),
  builtinMethod({
    on,
    name: 'weekday',
    params: [],
    returns: 'int',
    doc: 'The day of the week, from 0 for Sunday to 6 for Saturday.',
    example: { code: 'datetime(2024, 2, 29).weekday()', result: '4' },
    run(_, moment) {
      const { year, month, day } = moment.wallTime();
      return weekday(year, month, day);
    },
  }),
  builtinMethod({
    on,
    name: 'yday',
    params: [],
    returns: 'int',
    doc: 'The day of the year, from 0 for 1 January.',
    example: { code: 'datetime(2024, 2, 1).yday()', result: '31' },
    run: (_, moment) => dayOfYear(moment.wallTime()),
  }),
  builtinMethod({
    on,
    name: 'zone',
    params: [],
    returns: 'str | nil',
    doc: 'The name of the time zone, or nil for a fixed offset.',
    example: { code: "datetime(0).to('Asia/Tokyo').zone()", result: '"Asia/Tokyo"' },
    run: (_, { zone }) => zone?.name ?? null,
  }),
];
