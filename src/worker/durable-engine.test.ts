import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeState } from '../engine/persistence/describe-state.ts';
import { randomQuery, SETUP } from '../engine/persistence/random-programs.ts';
import { encodeQuery, readReply } from '../protocol/client.ts';
import { PackageType } from '../protocol/package.ts';
import { startLog } from '../storage/log-head.ts';
import { MemoryStore } from '../storage/memory-store.ts';
import { randomId } from '../storage/store.ts';
import { DurableEngine } from './durable-engine.ts';
import { Run } from './run.ts';

function openTab(store, workspace) {
  const tab = new DurableEngine({ store, workspace, host: {}, notify: () => {} });
  return Object.assign(tab, {
    async run({ scope, code }) {
      const query = { pid: 0, type: PackageType.query, data: encodeQuery(scope, code) };
      const run = new Run(query, randomId(), false);
      await tab.turn((hosted) => hosted.answer(run));
      return run.report;
    },
    async state() {
      const state = await tab.look(() => describeState(tab.hosted.engine));
      expect(tab.fault).toBeUndefined();
      return state;
    },
    travel: (id) => tab.editLog(() => tab.log.travelTo(id)),
  });
}

const step = fc.record({
  query: randomQuery,
  writer: fc.nat(1),
  check: fc.constantFrom('other tab', 'other tab', 'reopen', 'compact', 'undo and redo'),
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
