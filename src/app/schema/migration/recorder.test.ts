import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine, connectLocally } from '../../../engine/index.ts';
import { memoryJournals } from '../../../evolution/migration/journal-store.ts';
import { writeMigration } from '../../../evolution/migration/migration.ts';
import { Recorder } from '../../../evolution/migration/recorder.ts';
import { toPlain } from '../../../protocol/wire-value.ts';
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

test('a field that is undone, defined again and renamed keeps its data', async () => {
  const { run, travelTo, script } = await workspace();
  await travelTo(0);
  await run(`set_type('T', {a: 'int', stock: 'int'});`);
  await run(RENAME);
  expect(await script()).toEqual([RENAME, `mod_type('T', 'add', 'stock', 'int');`]);
});

test('random edits, undos, redos and redefinitions: the cluster keeps the values that it should', async () => {
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (numbers) => {
    const pick = (items) => items[numbers.next().value % items.length];
    const { run, travelTo, script, history } = await workspace();
    // By history entry: the type's name, and the value that each field must have on the cluster.
    const start = { name: 'T', fields: { a: 7 } };
    const models = new Map([[1, start]]);
    const define = ({ name, fields }) =>
      `set_type('${name}', {${Object.keys(fields).map((field) => `${field}: 'int'`)}});`;

    for (let n = 0; n < 10 || !history.current; n++) {
      if (n < 10 && numbers.next().value % 3 === 0) {
        await travelTo(
          pick([0, ...history.entries.map(({ id }) => id).filter((id) => models.has(id))]),
        );
        continue;
      }
      const model = structuredClone(models.get(history.current) ?? start);
      const field = pick(Object.keys(model.fields));
      const change = (action, ...names) =>
        `mod_type('${model.name}', '${action}', '${names.join("', '")}');`;
      const redefine = async () => {
        const deletion = history.current ? `del_type('${model.name}');` : '';
        const isApart = deletion && pick([true, false]);
        if (isApart) await run(deletion);
        model.fields[`more${n}`] = 0;
        return (isApart ? '' : deletion) + define(model);
      };
      let code = !history.current || pick([true, false, false]) ? await redefine() : '';
      const action = pick(code ? ['ren', 'type', 'none'] : ['ren', 'ren', 'type', 'add']);
      if (action === 'ren') {
        code += change('ren', field, `f${n}`);
        model.fields[`f${n}`] = model.fields[field];
        delete model.fields[field];
      } else if (action === 'add') {
        code += change('add', `f${n}`, 'int');
        model.fields[`f${n}`] = 0;
      } else if (action === 'type')
        code += `rename_type('${model.name}', '${(model.name = `T${n}`)}');`;
      await run(code);
      models.set(history.current, model);
    }

    const cluster = connectLocally(new Engine());
    const code = (await script()).join('\n');
    await cluster.query(scope, `${define(start)} .t = T{a: 7}; ${code}\n nil;`);
    const { name, fields } = models.get(history.current);
    const found = toPlain(await cluster.query(scope, 'return [type(.t), .t], 1, NO_IDS;'));
    expect(found, code).toEqual([name, fields]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
});

test('a journal in format 1 still gives its migration', () => {
  const journal = unsealValue(readFileSync(new URL('fixtures/journal-1.bin', import.meta.url)));
  expect(statementsOf({ ...journal, now: journal.steps.at(-1).after })).toEqual([
    `mod_enum('E', 'ren', 'X', 'Y');`,
    RENAME,
    DOUBLE,
  ]);
});
