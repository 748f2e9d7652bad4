import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChangeLog, WriteConflict } from './change-log.ts';
import { seal, unseal } from './envelope.ts';
import { startLog } from './log-head.ts';
import { MemoryStore } from './memory-store.ts';
import { EVERY_ID, only } from './store.ts';

/** A tab whose data is a list of bytes, and whose records each add one. */
function openTab(store) {
  const replica = {
    state: [],
    restore: (chunks) => (replica.state = chunks ? [...chunks[0]] : []),
    apply: (record) => replica.state.push(record[0]),
    snapshot: () => [Uint8Array.from(replica.state)],
  };
  const log = new ChangeLog(store, 'w', replica);
  return {
    log,
    replica,
    async read() {
      await log.catchUp();
      return replica.state;
    },
    async write(byte, run = String(Math.random())) {
      await log.catchUp();
      if (log.needsSnapshot) await log.compact();
      replica.state.push(byte);
      const info = { run, time: 0, scope: '//stuff', label: `add ${byte}`, failed: false };
      const change = { action: 'added', subject: 'property', scope: '//stuff', name: `${byte}` };
      await log.append(Uint8Array.of(byte), info, { changes: [change], total: 1 });
    },
  };
}

async function setUp(writes = 0) {
  const store = new MemoryStore();
  await store.write('w', startLog());
  const tab = openTab(store);
  for (let i = 0; i < writes; i++) await tab.write(i % 256);
  return { store, tab };
}

async function alter(store, table, index, change) {
  const { id, bytes } = (await store.read('w', table, EVERY_ID)).at(index);
  await store.write('w', [
    change ? { table, id, bytes: change(bytes) } : { table, drop: only(id) },
  ]);
}

const flip = (bytes) => bytes.map((byte, at) => (at === bytes.length - 1 ? byte ^ 1 : byte));

test('two tabs that write, travel and compact in any order agree with a plain list', async () => {
  const step = fc.record({
    who: fc.nat(1),
    action: fc.constantFrom('write', 'write', 'travel', 'compact'),
    n: fc.nat(255),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), async (steps) => {
      const { store, tab } = await setUp(1);
      const tabs = [tab, openTab(store)];
      let written = [0];
      let inEffect = 1;
      for (const { who, action, n } of steps) {
        const { log, read, write } = tabs[who];
        expect(await read()).toEqual(written.slice(0, inEffect));
        if (action === 'write') {
          await write(n);
          written = [...written.slice(0, inEffect++), n];
        } else if (action === 'travel') {
          const { earliest, entries } = await log.history();
          inEffect = n % (written.length + 1);
          await log.travelTo([earliest, ...entries.map(({ id }) => id)][inEffect]);
        } else if (!log.hasUndoneRuns) await log.compact();
      }
      expect(await openTab(store).read()).toEqual(written.slice(0, inEffect));
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('compaction bounds the log and keeps the last 100 runs', async () => {
  const { store } = await setUp(1000);
  expect((await store.read('w', 'records', EVERY_ID)).length).toBeLessThan(400);
  expect((await store.read('w', 'chunks', EVERY_ID)).length).toBeLessThanOrEqual(3);
  const tab = openTab(store);
  expect(await tab.read()).toHaveLength(1000);
  const { entries, earliest } = await tab.log.history();
  expect(entries.length).toBeGreaterThanOrEqual(100);
  await tab.log.travelTo(earliest);
  expect(await openTab(store).read()).toHaveLength(1000 - entries.length);
  await expect(tab.log.travelTo(1)).rejects.toThrow('no longer in the history');
});

test('the records of one run are one entry, and can be taken back together', async () => {
  const { store, tab } = await setUp(1);
  await tab.write(7, 'run');
  await tab.write(8, 'run');
  const { entries } = await tab.log.history();
  expect(entries.map(({ changeCount }) => changeCount)).toEqual([1, 2]);
  expect((await tab.log.changesOf(entries[1].id)).changes.map((c) => c.name)).toEqual(['7', '8']);
  await tab.log.discard(['run']);
  expect(await openTab(store).read()).toEqual([0]);
  expect((await tab.log.history()).entries).toHaveLength(1);
});

test('a writer that missed another write is refused', async () => {
  const { store, tab } = await setUp(1);
  await openTab(store).write(1);
  const late = tab.log.append(Uint8Array.of(2), { run: 'r' }, { changes: [], total: 0 });
  await expect(late).rejects.toThrow(WriteConflict);
  expect(await tab.read()).toEqual([0, 1]);
});

test.each([
  ['a changed record', 'records', flip],
  ['a missing record', 'records', undefined],
  ['a missing entry', 'entries', undefined],
])('%s is damage, and leaves the state before it', async (_, table, change) => {
  const { store } = await setUp(4);
  await alter(store, table, 2, change);
  const tab = openTab(store);
  await expect(tab.read()).rejects.toMatchObject({ fault: { kind: 'damaged' } });
  expect(tab.replica.state).toEqual([0, 1]);
});

test('an older snapshot stands in for a damaged one', async () => {
  const { store, tab } = await setUp(3);
  await tab.log.compact();
  await alter(store, 'chunks', -1, flip);
  expect(await openTab(store).read()).toEqual([0, 1, 2]);
});

test.each(['heads', 'records', 'chunks'])('a later format in %s is not damage', async (table) => {
  const { store } = await setUp(2);
  await alter(store, table, -1, (bytes) => seal(unseal(bytes), 2));
  await expect(openTab(store).read()).rejects.toMatchObject({ fault: { kind: 'newer-version' } });
});
