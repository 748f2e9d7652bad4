import { expect, test } from 'vitest';
import { LESSONS } from '../../lessons/course.ts';
import { GALLERY } from '../../lessons/gallery.ts';
import { readCaseFiles } from '../../testing/case-files.ts';
import { alarmsOnSuccess } from '../../testing/false-alarms.ts';

test('no conformance query that succeeds has an error', async () => {
  const alarms = [];
  for (const { steps } of readCaseFiles().flatMap((file) => file.cases))
    alarms.push(...(await alarmsOnSuccess(steps)));
  expect(alarms.filter(({ severity }) => severity === 'error')).toEqual([]);
  // The cases try out the language's traps on purpose.
  expect(alarms.length).toBeGreaterThan(20);
});

test('the course and the gallery have no warning either, also on a second run', async () => {
  const runs = [
    ...LESSONS.map(({ setup = '', solution, scope = '//stuff' }) =>
      [setup, solution].map((code) => ({ code, scope })),
    ),
    ...GALLERY.map(({ code }) => [code, code].map(() => ({ code, scope: '//stuff' }))),
  ];
  const alarms = [];
  for (const steps of runs) alarms.push(...(await alarmsOnSuccess(steps)));
  expect(alarms).toEqual([]);
});
