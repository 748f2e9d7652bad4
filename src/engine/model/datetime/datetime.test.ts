import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wallSeconds, wallTimeAt, weekday } from '../../../base/calendar.ts';
import { DateTime } from './datetime.ts';
import { strftime } from './strftime.ts';
import { findZone, TIME_ZONES } from './zones.ts';

test('the calendar agrees with Date', () => {
  fc.assert(
    fc.property(fc.integer({ min: -8e12, max: 8e12 }), (seconds) => {
      const date = new Date(seconds * 1000);
      const time = wallTimeAt(seconds);
      expect([time.year + 0, time.month, time.day, time.hour, time.minute, time.second]).toEqual([
        date.getUTCFullYear(),
        date.getUTCMonth() + 1,
        date.getUTCDate(),
        date.getUTCHours(),
        date.getUTCMinutes(),
        date.getUTCSeconds(),
      ]);
      expect(weekday(time.year, time.month, time.day)).toBe(date.getUTCDay());
      expect(wallSeconds(time)).toBe(seconds);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe', 'Africa/Cairo'])(
  'the cached offsets of %s give the times that Intl gives, and back',
  (timeZone) => {
    const zone = findZone(timeZone)!;
    const formatter = new Intl.DateTimeFormat('sv', {
      timeZone,
      dateStyle: 'short',
      timeStyle: 'medium',
    });
    fc.assert(
      fc.property(fc.integer({ min: -3e9, max: 3e10 }), (seconds) => {
        const moment = new DateTime('datetime', seconds, zone);
        expect(strftime(moment, '%F %T')).toBe(formatter.format(seconds * 1000));
        expect(zone.momentsShowing(seconds + moment.offset)).toContain(seconds);
      }),
      { seed: 1, numRuns: 500 },
    );
  },
);

test('a change of the clocks is found to the second', () => {
  const zone = findZone('Europe/Berlin')!;
  const change = Date.UTC(2023, 2, 26, 1) / 1000;
  expect([zone.offsetAt(change - 1), zone.offsetAt(change)]).toEqual([3600, 7200]);
});

test('zones keep the positions that dumps and stored data refer to', () => {
  const names = [0, 1, 2, 596].map((index) => TIME_ZONES[index].name);
  expect(names).toEqual(['UTC', 'Europe/Amsterdam', 'Africa/Abidjan', 'America/Coyhaique']);
  expect(TIME_ZONES).toHaveLength(597);
});
