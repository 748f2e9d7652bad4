import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Engine, connectLocally } from '../../../engine/index.ts';
import { memoryJournals } from '../../../evolution/migration/journal-store.ts';
import { writeMigration } from '../../../evolution/migration/migration.ts';
import { Recorder } from '../../../evolution/migration/recorder.ts';
import { unsealValue } from '../../../storage/envelope.ts';

const scope = '//stuff';
const RENAME = `mod_type('T', 'ren', 'a', 'b');`;
const DOUBLE = `mod_type('T', 'mod', 'b', 'int', |t| t.b * 2);`;

const statementsOf = ({ checkpoint, steps, now }) =>
  writeMigration(checkpoint, steps, now).code.split('\n').slice(1).filter(Boolean);

/** A workspace whose undo runs the remaining entries again on a new engine. */
async function workspace() {
  const history = { entries: [], current: 0, earliest: 0 };
  const journals = memoryJournals();
  let node = connectLocally(new Engine());
  let nextId = 1;
  const client = { query: (...args) => node.query(...args) };
  const open = () => new Recorder(client, async () => structuredClone(history), journals);
  let recorder = open();
  const session = {
    history,
    async run(code, vars, isNoticed = true) {
      await client.query(scope, code, vars);
      const entry = { id: nextId, time: nextId++, code };
      history.entries = [...history.entries.filter(({ id }) => id <= history.current), entry];
      history.current = entry.id;
      await recorder.notice(isNoticed ? { scope, code, vars } : undefined);
    },
    async travelTo(id) {
      history.current = id;
      node = connectLocally(new Engine());
      for (const entry of history.entries)
        if (entry.id <= id) await client.query(scope, entry.code);
      await recorder.notice();
    },
    reload: () => (recorder = open()).notice(),
    script: async () => statementsOf(await recorder.progress(scope)),
  };
  await session.run(`set_type('T', {a: 'int'});`);
  await recorder.mark(scope);
  return session;
}

test('undo takes a step out, and redo puts it back', async () => {
  const { run, travelTo, reload, script } = await workspace();
  await run(RENAME);
  await run(DOUBLE);
  await travelTo(2);
  await reload();
  expect(await script()).toEqual([RENAME]);
  await travelTo(3);
  expect(await script()).toEqual([RENAME, DOUBLE]);
});

test('a step that was undone stays out, also once the history has forgotten it', async () => {
  const { run, travelTo, script, history } = await workspace();
  await run(RENAME);
  await run(DOUBLE);
  await travelTo(2);
  await run('.n = 1;');
  Object.assign(history, { entries: [], earliest: history.current });
  expect(await script()).toEqual([RENAME]);
});

test('undo past the checkpoint gives the way back', async () => {
  const { travelTo, script } = await workspace();
  await travelTo(0);
  expect(await script()).toContain(`del_type('T');`);
});

test('a change without a run, as by a task, still comes before the callback that needs it', async () => {
  const { run, script } = await workspace();
  await run(RENAME, undefined, false);
  await run(DOUBLE);
  expect(await script()).toEqual([RENAME, DOUBLE]);
});

test('a callback keeps the query arguments that it reads', async () => {
  const { run, script } = await workspace();
  const code = `mod_type('T', 'mod', 'a', 'int', |t| t.a * rates.factor);`;
  await run(code, { rates: { factor: 3, note: "it's", all: [null] }, unused: 1 });
  expect(await script()).toEqual([`rates = {factor: 3, note: 'it''s', all: [nil]};`, code]);
});

test('a journal in format 1 still gives its migration', () => {
  const journal = unsealValue(readFileSync(new URL('fixtures/journal-1.bin', import.meta.url)));
  expect(statementsOf({ ...journal, now: journal.steps.at(-1).after })).toEqual([
    `mod_enum('E', 'ren', 'X', 'Y');`,
    RENAME,
    DOUBLE,
  ]);
});
