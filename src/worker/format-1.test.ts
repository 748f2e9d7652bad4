// What users stored with the first release. Never make these fixtures again: a later format gets
// its own, beside them.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { connectLocally } from '../engine/index.ts';
import { MemoryStore } from '../storage/memory-store.ts';
import { decodeWorkspaceFile } from '../storage/workspace-file.ts';
import { Workspaces } from '../storage/workspaces.ts';
import { findWrongAnswer, parseCases } from '../testing/cases.ts';
import { openTab } from '../testing/durable-tab.ts';
import { DurableEngine } from './durable-engine.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const [CONTENT] = parseCases(fixture('format-1.cases').toString());

async function openOnlyWorkspace(fill) {
  const store = new MemoryStore();
  const workspaces = new Workspaces(store, null);
  await fill(store, workspaces);
  const [{ id, name }] = await workspaces.list();
  const files = await workspaces.openFiles(id);
  const tab = new DurableEngine({ store, workspace: id, host: {}, notify: () => {} });
  onTestFinished(() => Promise.all([workspaces, files, tab].map((it) => it.close())));
  await tab.look(() => {});
  expect([name, tab.fault, files.list()]).toMatchObject([
    'Format 1',
    undefined,
    [
      { name: 'main.ti', text: '// Zoë’s shop\n.total;' },
      { name: 'empty.ti', text: '' },
    ],
  ]);
  return tab;
}

async function expectContent({ hosted: { engine } }) {
  expect(await findWrongAnswer(connectLocally(engine), CONTENT)).toBeUndefined();
  expect([engine.clockOffset, engine.modules.get('greet').code]).toEqual([
    3600,
    'export default {}; // \xc3\xa9',
  ]);
}

async function putRows(store, name) {
  for (const { workspace, table, id, bytes } of JSON.parse(fixture(name))) {
    await store.write(workspace, [{ table, id, bytes: Buffer.from(bytes, 'base64') }]);
  }
}

const storeRows = (store) => putRows(store, 'format-1.json');

test('the rows of a database of format 1 open', async () => {
  await expectContent(await openOnlyWorkspace(storeRows));
});

test('its history can be read, and travelled from end to end', async () => {
  const tab = await openOnlyWorkspace(storeRows);
  const { entries, current, earliest } = await tab.log.history();
  expect(entries.at(-2)).toMatchObject({ id: current, label: '.total = 3; 1 / 0;', failed: true });
  expect((await tab.log.changesOf(current)).changes).toEqual([
    {
      action: 'changed',
      subject: 'property',
      scope: '//stuff',
      name: '#1.total',
      before: '2',
      after: '3',
    },
  ]);
  const totals = [];
  for (const id of [earliest, ...entries.map((entry) => entry.id)]) {
    await tab.editLog(() => tab.log.travelTo(id));
    totals.push(await connectLocally(tab.hosted.engine).query('//stuff', ".get('total')"));
  }
  expect([...new Set(totals)]).toEqual([null, 1, 2, 3, 'undone']);
});

test('a workspace file of format 1 opens', async () => {
  const content = decodeWorkspaceFile(fixture('format-1.thingsql'));
  await expectContent(await openOnlyWorkspace((_, workspaces) => workspaces.create(content)));
});

test('rows with folded firings and a held task open, and can be travelled', async () => {
  const store = new MemoryStore();
  await putRows(store, 'format-1-folded.json');
  const [{ workspace }] = await store.readTable('workspaces');
  const tab = openTab(store, workspace);
  onTestFinished(() => tab.close());
  await tab.open([]);
  expect(tab.tasks.heldIn(tab.hosted.engine)).toEqual([{ scope: '//stuff', id: 2 }]);
  const { entries } = await tab.log.history();
  expect(entries.map(({ firings }) => firings)).toEqual([undefined, 126, undefined]);
  const states = [];
  for (const { id } of entries) {
    await tab.travel(id);
    states.push(await tab.ask('`{.keep} {.tick}`'));
  }
  expect(states).toEqual(['v1 0', 'v1 126', 'v2 126']);
});
