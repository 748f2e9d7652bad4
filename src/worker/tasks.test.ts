// Tasks in a stored workspace, on a clock that the tests move.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { neighbour } from '../app/history/neighbour.ts';
import { EVERY_ID, LOG_TABLES } from '../storage/store.ts';
import { changeTaskHolds } from '../storage/task-holds.ts';
import { labelsOf, openWorkspace } from '../testing/durable-tab.ts';

const ONCE = 'task(datetime(), || .n += 1); .n = 0';
const TICKING = ".tick = 0; task(datetime(), |t| {.tick += 1; t.again_in('seconds', 1);}); nil";

// Tasks fire on whole seconds, so the clock must start at a known distance from one.
const now = Date.UTC(2030, 0, 1, 0, 0, 0, 250);
beforeEach(() => void vi.useFakeTimers({ now, toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => void vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(1000 * seconds);
const historyOf = (tab) => tab.look(() => tab.log.history());
const step = async (tab, direction) => tab.travel(neighbour(await historyOf(tab), direction));

test('a task fires once with two tabs open, as an entry of its own', async () => {
  const { tab, open } = await openWorkspace();
  const other = open();
  await tab.ask(ONCE);
  expect(await other.ask('tasks().len()')).toBe(1);
  await pass(120);
  expect([await other.ask('.n'), await labelsOf(tab)]).toEqual([1, [ONCE, 'task 2']]);
});

test('a task that was undone waits for the next change', async () => {
  const { tab } = await openWorkspace();
  await tab.ask(ONCE);
  await pass(1);
  await tab.travel((await historyOf(tab)).entries[0].id);
  await pass(120);
  expect(await tab.ask('.n')).toBe(0);
  await tab.ask('.n = 10');
  await pass(1);
  expect(await tab.ask('.n')).toBe(11);
});

test('an hour of firings is one entry, takes no more room, and leaves the runs to undo', async () => {
  const { store, workspace, tab, open } = await openWorkspace();
  const rowCount = async () =>
    (await Promise.all(LOG_TABLES.map((table) => store.read(workspace, table, EVERY_ID)))).flat()
      .length;
  await tab.ask(`.keep = 'v1'; ${TICKING}`);
  await pass(600);
  const ticksBefore = await tab.ask(".keep = 'oops'; .tick");
  const other = open();
  await historyOf(other);
  await pass(3600);
  const ticks = await tab.ask('.tick');

  expect(ticks).toBeGreaterThan(4100);
  expect(await rowCount()).toBeLessThan(1000);
  for (const viewer of [tab, other, open()]) {
    const { entries } = await historyOf(viewer);
    expect(entries.map(({ firings }) => firings)).toEqual([
      undefined,
      ticksBefore,
      undefined,
      ticks - ticksBefore,
    ]);
  }
  await step(other, -1);
  expect(await open().ask('[.keep, .tick]')).toEqual(['v1', ticksBefore]);
  await step(tab, -1);
  expect(await other.ask('.keys()')).toEqual([]);
  await step(tab, 1);
  await step(tab, 1);
  expect(await other.ask('[.keep, .tick]')).toEqual(['oops', ticks]);
  await pass(5);
  expect(await tab.ask('.tick')).toBeGreaterThan(ticks);
});

test('each of the last 100 runs can be undone, with folded firings between them', async () => {
  const { store, workspace, tab } = await openWorkspace();
  await tab.ask(TICKING);
  const states = [];
  for (let n = 0; n < 230; n++) {
    await pass(n % 25 ? 1 : 150);
    states.push(await tab.ask(`before = [.get('n'), .tick]; .n = ${n}; before`));
  }
  expect((await store.read(workspace, 'chunks', EVERY_ID)).length).toBeLessThan(10);
  for (const state of states.slice(-100).reverse()) {
    await step(tab, -1);
    expect(await tab.ask("[.get('n'), .tick]")).toEqual(state);
  }
});

test('a hold keeps back the stopped task and its twins in every tab, and no other', async () => {
  const { store, workspace, tab, open } = await openWorkspace();
  const twins = "range(3).each(|| task(datetime(), |t| {.n += 1; t.again_in('seconds', 1)}))";
  await tab.ask(`.n = 0; ${twins}; ${TICKING}`);
  await pass(0.5);
  const { hold } = tab.notices.find(({ notice }) => notice === 'task').task;
  await changeTaskHolds(store, workspace, () => [{ ...hold, dueBy: hold.dueBy + 1 }]);
  const other = open();
  const [n, tick] = await other.ask('[.n, .tick]');
  await pass(10);
  expect(await tab.ask('[.n, .tick]')).toEqual([n, tick + 10]);
  expect(other.tasks.heldIn(other.hosted.engine).map(({ id }) => id)).toEqual([2, 3, 4]);

  await other.tasks.releaseAll();
  await pass(2);
  expect(await tab.ask('.n')).toBeGreaterThan(n);
});
