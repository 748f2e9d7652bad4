import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PackageType } from '../../protocol/package.ts';
import { startTestNode } from '../../testing/test-node.ts';
import type { WorkReport } from '../state/host.ts';

const DAY = 86_400;

beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2030, 0, 15, 12) }));
afterEach(() => void vi.useRealTimers());

const wait = (seconds: number) => vi.advanceTimersByTime(1000 * seconds);

test('a task runs once, at its time, and is then gone', async () => {
  const { ask } = startTestNode();
  await ask(".log = []; .t = task(datetime().move('hours', 1), |t, l| .log.push(l.n), [{n: 7}])");
  wait(3599);
  expect(await ask('.log')).toEqual([]);
  wait(1);
  expect(await ask('[.log, .t, tasks()]')).toEqual([[7], 'task:nil', []]);
  expect(await ask('thing(3)')).toBe('! lookup_err');
  expect(vi.getTimerCount()).toBe(0);
});

test('one that is due already leaves time for the next query', async () => {
  const { ask } = startTestNode();
  await ask('.t = task(datetime(), || .ran = true)');
  wait(0.1);
  await ask('.t.cancel()');
  wait(5);
  expect(await ask(".has('ran')")).toBe(false);
});

test.each([
  ['1 / 0', null, -58],
  ['future(|| raise(err(-100)))', null, -100],
  ['wse(); write()', undefined, undefined],
  ['write()', null, -63],
  ["t.again_in('days', 1); 1 / 0", '2030-01-16T12:00:00Z', -58],
  ["t.again_in('months', 2)", '2030-03-15T12:00:00Z', null],
  ["future(|id| task(id).again_in('hours', 1), [t.id()])", '2030-01-15T13:00:00Z', null],
  ["t.again_in('days', 0)", null, -60],
  ["t.again_in('days', 3); t.again_in('days', -1)", '2030-01-17T12:00:00Z', null],
  ["t.again_in('years', 200)", null, -60],
  ['t.again_at(datetime(2001, 1, 1))', null, -60],
  ["t.cancel(); t.again_in('days', 1)", null, -63],
  ["t.again_in('days', 1); t.cancel()", undefined, undefined],
  ['t.del(); 1 / 0', undefined, undefined],
  ["task(datetime(2099, 1, 1), || 1).again_in('days', 1)", null, -63],
])('after running %s', async (code, at, error) => {
  const { ask } = startTestNode();
  await ask(`new_procedure('write', || .x = 1); .t = task(datetime(), |t| {${code}})`);
  wait(2);
  const state = await ask('.t.id() ? [.t.at(), is_err(.t.err()) ? .t.err().code() : nil] : []');
  expect(state).toEqual(at === undefined ? [] : [at, error]);
});

test('again_in skips the runs that lie in the past', async () => {
  const { ask } = startTestNode();
  await ask(`.n = 0; ['minutes', 'months'].each(|unit|
    task(datetime(2020, 1, 20), |t, unit| {.n += 1; t.again_in(unit, 7)}, [unit]))`);
  wait(1);
  expect(await ask('[.n, tasks()]')).toEqual([
    2,
    [
      '<task:2 owner:admin run_at:2030-01-15T12:03:00Z status:ok>',
      '<task:3 owner:admin run_at:2030-07-20T00:00:00Z status:ok>',
    ],
  ]);
});

test('a task that is always due runs once a second', async () => {
  const { ask } = startTestNode();
  await ask('.n = 0; task(datetime(), |t| {.n += 1; t.again_at(datetime())})');
  wait(4.5);
  expect(await ask('.n')).toBe(5);
});

test('a jump of the clock runs each task at its own time, in every scope', async () => {
  const { ask, engine } = startTestNode();
  await ask(`.log = []; task(datetime().move('days', 1), |t| {
    .log.push(datetime().format('%d %H:%M')); t.again_in('days', 1); })`);
  await ask("task(datetime().move('days', 2), || new_user('late'))", '@t');
  engine.advanceClock(3 * DAY + 60);
  expect(await ask('[.log, datetime()]')).toEqual([
    ['16 12:00', '17 12:00', '18 12:00'],
    '2030-01-18T12:01:00Z',
  ]);
  expect(await ask("has_user('late')", '@t')).toBe(true);
  wait(DAY);
  expect(await ask('.log.len()')).toBe(4);
});

test('a long jump ends, however often a task repeats', async () => {
  const { ask, engine } = startTestNode();
  await ask(".n = 0; task(datetime(), |t| {.n += 1; t.again_in('seconds', 1)})");
  engine.advanceClock(365 * DAY);
  expect(await ask('[.n, datetime()]')).toEqual([10_000, '2031-01-15T12:00:00Z']);
});

test('the host decides when due work runs, and the work looks again at what is due', async () => {
  const held: (() => WorkReport | null)[] = [];
  const { ask, engine } = startTestNode({ perform: (work) => held.push(work) });
  await ask('.n = 0; task(datetime(), || .n += 1)');
  wait(1);
  engine.refresh();
  wait(1);
  expect(await ask('.n')).toBe(0);
  expect(held.map((work) => work())).toEqual([
    { scope: '@collection:stuff', label: 'task 2', failed: false },
    null,
  ]);
  expect(await ask('.n')).toBe(1);
});

test('a task of a deleted collection or a closed engine never runs', async () => {
  const { ask, engine, events } = startTestNode();
  await ask("task(datetime(), || log('collection'))");
  await ask(
    "del_collection('stuff'); [0, 9].each(|s| task(datetime().move('seconds', s), |_, s| log(s), [s]))",
    '@t',
  );
  wait(2);
  engine.close();
  expect(vi.getTimerCount()).toBe(0);
  expect(events).toEqual([[PackageType.warning, { warn_code: 2, warn_msg: '0' }]]);
});
