import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { restoreSnapshot } from '../engine/index.ts';
import { readReply } from '../protocol/client.ts';
import { encodePackage, PackageReader, PackageType } from '../protocol/package.ts';
import { encodeWire } from '../protocol/wire-value.ts';
import { splitSnapshot } from '../storage/envelope.ts';
import { StorageError } from '../storage/faults.ts';
import { startLog } from '../storage/log-head.ts';
import { MemoryStore } from '../storage/memory-store.ts';
import { randomId } from '../storage/store.ts';
import { readUnopened } from '../storage/unopened-log.ts';
import { describeState } from '../testing/describe-state.ts';
import { labelsOf, openTab, openWorkspace } from '../testing/durable-tab.ts';
import { randomQuery, SETUP } from '../testing/random-programs.ts';
import { Run } from './run.ts';

const step = fc.record({
  query: randomQuery,
  writer: fc.nat(1),
  check: fc.constantFrom(
    'other tab',
    'other tab',
    'reopen',
    'compact',
    'undo and redo',
    'download unopened',
  ),
});

test('another tab, reopening, compacting, and undo with redo all give the same state', async () => {
  let changingRuns = 0;
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 25, size: 'max' }),
    async (steps) => {
      const [store, workspace] = [new MemoryStore(), randomId()];
      await store.write(workspace, startLog());
      const tabs = [openTab(store, workspace), openTab(store, workspace)];
      try {
        const setUp = await tabs[0].run({ scope: '//stuff', code: SETUP });
        readReply(setUp.reply);
        for (const { query, writer, check } of steps) {
          const [tab, other] = [tabs[writer], 1 - writer];
          const before = await tab.state();
          const entryBefore = (await tab.log.history()).current;
          if ((await tab.run(query)).total) changingRuns++;
          const after = await tab.state();
          const { current } = await tab.log.history();

          if (check === 'undo and redo') {
            await tab.travel(entryBefore);
            expect(await tab.state()).toEqual(before);
            await tab.travel(current);
          } else if (check === 'download unopened') {
            const log = await readUnopened({ workspaceId: workspace, store });
            const copy = restoreSnapshot(splitSnapshot(log.snapshot()));
            expect(await describeState(copy)).toEqual(after);
            copy.close();
          } else if (check !== 'other tab') {
            if (check === 'compact') await tab.editLog(() => tab.log.compact());
            tabs[other].close();
            tabs[other] = openTab(store, workspace);
          }
          expect(await tabs[other].state()).toEqual(after);
          expect(await tab.state()).toEqual(after);
        }
      } finally {
        for (const tab of tabs) tab.close();
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 5),
    numRuns: 60,
    endOnFailure: true,
  });
  expect(changingRuns).toBeGreaterThan(300);
});

test('neither a reply nor a room event goes out before the change is durable', async () => {
  const { store, tab } = await openWorkspace();
  const id = await tab.ask('.room = room(); .room.id()');
  const join = { pid: 0, type: PackageType.join, data: encodeWire(['//stuff', id]) };
  await tab.turn((hosted) => hosted.answer(new Run(join, 'join', false)));
  const emits = () => tab.notices.filter((it) => it.package?.type === PackageType.roomEmit).length;

  let finishWrite;
  const write = store.write.bind(store);
  vi.spyOn(store, 'write').mockImplementationOnce(async (...args) => {
    await new Promise((resolve) => (finishWrite = resolve));
    return write(...args);
  });
  const answered = vi.fn();
  const asking = tab.ask(".n = 1; .room.emit('hi')").then(answered);
  await vi.waitFor(() => expect(finishWrite).toBeDefined());
  expect([answered.mock.calls.length, emits()]).toEqual([0, 0]);
  finishWrite();
  await asking;
  expect(emits()).toBe(1);

  store.write.mockRejectedValueOnce(new StorageError('full'));
  await expect(tab.ask(".n = 2; .room.emit('hi')")).rejects.toThrow('no room left');
  expect([await tab.ask('.n'), emits()]).toEqual([1, 1]);
});

test('storage that fails for a while undoes the refused change once it is back, and says so', async () => {
  const { store, tab } = await openWorkspace();
  await tab.ask('.n = 1');
  const failing = vi.spyOn(store, 'read').mockRejectedValue(new StorageError('unavailable'));
  await expect(tab.ask('.n += 1')).rejects.toThrow('lasts only until storage works again');
  failing.mockRestore();
  expect([await tab.ask('.n += 10'), tab.fault]).toEqual([11, undefined]);
});

test('a run that would store too much is undone, with an error that names the limit', async () => {
  const { tab } = await openWorkspace();
  const shared =
    "s = 'x'; range(20).each(|| s += s); t = [[s]][0]; .big = range(300).map(|| t); nil";
  await expect(tab.ask(shared)).rejects.toMatchObject({
    message: expect.stringContaining('256 MB'),
    code: -57,
  });
  expect(await tab.ask('.keys()')).toEqual([]);
});

describe('a run that waits for a module', () => {
  const code = '.a = 1; m({}).then(|| {.b = 2; m({}).then(|| .c = 3)})';

  async function withModule() {
    const replies = [];
    const start = vi.fn((_, listener) => ({
      write(bytes) {
        const [{ pid }] = new PackageReader().read(bytes);
        const reply = { pid, type: PackageType.moduleResponse, data: encodeWire(null) };
        replies.push(() => listener.onData(encodePackage(reply)));
      },
      stop() {},
    }));
    const workspace = await openWorkspace({ modules: { start } });
    await workspace.tab.ask("new_module('m', 'm.js'); deploy_module('m', 'code')", '@t');
    const reply = async () => (await vi.waitUntil(() => replies.shift()))();
    return { ...workspace, start, reply };
  }

  test('is one entry in the history, and its report has every change', async () => {
    const { tab, reply } = await withModule();
    const running = tab.run({ scope: '//stuff', code });
    await reply();
    await reply();
    expect((await running).changes.map(({ name }) => name)).toEqual(['#1.a', '#1.b', '#1.c']);
    expect((await labelsOf(tab)).slice(1)).toEqual([code]);
  });

  test('blocks no other tab, and its callback sees what that tab wrote', async () => {
    const { tab, open, reply, start } = await withModule();
    const running = tab.ask('.n = 1; m({}).then(|| .n += 1)');
    const other = open();
    await vi.waitFor(async () => expect(await other.ask('.n')).toBe(1));
    await other.ask('.n = 10');
    await reply();
    expect([await running, await other.ask('.n'), start.mock.calls.length]).toEqual([11, 11, 2]);
  });

  test('waits while the session is paused, as that of a shared link is', async () => {
    const { open, reply, start } = await withModule();
    const paused = open(true);
    expect(await paused.ask('modules_info().len()', '@t')).toBe(1);
    const running = paused.ask('m({}).then(|| 1)');
    await paused.ask('nil');
    expect(start).toHaveBeenCalledTimes(1);
    paused.resume();
    await reply();
    expect(await running).toBe(1);
  });

  test('leaves no trace when it is stopped', async () => {
    const { tab, open, reply } = await withModule();
    void tab.run({ scope: '//stuff', code, id: 'stopped' });
    await reply();
    await vi.waitFor(async () => expect(await tab.ask('.keys()')).toEqual(['a', 'b']));
    tab.close();
    const next = open();
    await next.open(['stopped']);
    expect([await next.ask('.keys()'), (await labelsOf(next)).length]).toEqual([[], 1]);
  });
});
