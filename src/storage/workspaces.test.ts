import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { joinSnapshot, seal } from './envelope.ts';
import { StorageError } from './faults.ts';
import { MemoryStore } from './memory-store.ts';
import { TABLES } from './store.ts';
import { decodeWorkspaceFile, encodeWorkspaceFile } from './workspace-file.ts';
import { openWorkspaces, Workspaces } from './workspaces.ts';

const CONTENT = {
  name: 'Shop',
  files: [{ name: 'main.ti', text: 'start' }],
  snapshot: joinSnapshot([Uint8Array.of(1, 2)]),
};

let store, workspaces, id, opened;

async function openFiles(workspace = id) {
  opened.push(await workspaces.openFiles(workspace));
  return opened.at(-1);
}
const texts = (files) => files.list().map(({ name, text }) => `${name}: ${text}`);

beforeEach(async () => {
  const parked = {};
  Object.defineProperties(parked, {
    setItem: { value: (key, value) => (parked[key] = value) },
    removeItem: { value: (key) => delete parked[key] },
  });
  vi.stubGlobal('localStorage', parked);
  store = new MemoryStore();
  workspaces = new Workspaces(store, null);
  opened = [];
  ({ id } = await workspaces.create(CONTENT));
});

afterEach(() => {
  for (const files of opened) void files.close();
  workspaces.close();
});

test('without IndexedDB, workspaces are in memory and say why', async () => {
  const fallback = await openWorkspaces();
  expect(fallback.fault.kind).toBe('unavailable');
  const created = await fallback.create(CONTENT);
  expect(await fallback.list()).toEqual([created]);
  expect(fallback.sourceOf(created.id).store).toBeDefined();
  fallback.close();
});

test('a duplicate is independent, a reset keeps files, and a delete leaves no row', async () => {
  const copy = await workspaces.duplicate(id, 'Copy');
  await workspaces.rename(id, 'Old');
  await workspaces.reset(id);
  expect((await workspaces.list()).map(({ name }) => name)).toEqual(['Old', 'Copy']);
  expect(texts(await openFiles())).toEqual(['main.ti: start']);
  expect((await store.readTable('chunks')).map((row) => row.workspace)).toEqual([copy.id]);

  await workspaces.delete(id);
  expect(texts(await openFiles(copy.id))).toEqual(['main.ti: start']);
  await workspaces.delete(copy.id);
  for (const table of TABLES) expect(await store.readTable(table)).toEqual([]);
});

test('edits of every kind are stored, and another tab follows them', async () => {
  const [mine, theirs] = [await openFiles(), await openFiles()];
  const main = mine.list()[0];
  const extra = mine.add('extra.ti');
  for (const text of ['a', 'ab', 'abc']) mine.write(extra.id, text);
  mine.rename(extra.id, 'kept.ti');
  mine.remove(main.id);
  await mine.flush();
  await vi.waitFor(() => expect(texts(theirs)).toEqual(['kept.ti: abc']));
  expect(Object.keys(localStorage)).toEqual([]);
});

test('when two tabs edit one file at once, both texts are kept', async () => {
  const [mine, theirs] = [await openFiles(), await openFiles()];
  const main = mine.list()[0];
  mine.write(main.id, 'mine');
  theirs.write(main.id, 'theirs');
  await Promise.all([mine.flush(), theirs.flush()]);
  expect(texts(await openFiles())).toEqual(['main.ti: theirs', 'main (other tab).ti: mine']);
});

test('removing a file does not take text that the remover never saw', async () => {
  const [mine, theirs] = [await openFiles(), await openFiles()];
  const main = mine.list()[0];
  theirs.write(main.id, 'theirs');
  mine.remove(main.id);
  await Promise.all([mine.flush(), theirs.flush()]);
  expect(texts(await openFiles())).toEqual(['main.ti: theirs']);
});

test('text that had not reached the store when the tab closed is there at the next visit', async () => {
  const closing = await openFiles();
  const write = vi.spyOn(store, 'write').mockReturnValue(new Promise(() => {}));
  closing.write(closing.list()[0].id, 'last words');
  await vi.waitFor(() => expect(write).toHaveBeenCalled());
  write.mockRestore();
  expect(texts(await openFiles())).toEqual(['main.ti: last words']);
});

test('on a full disk the text stays, the fault is told once, and a later save succeeds', async () => {
  const files = await openFiles();
  const events = [];
  files.subscribe((event) => events.push(event.fault?.kind));
  const write = vi.spyOn(store, 'write').mockRejectedValue(new StorageError('full'));
  for (const text of ['one', 'two']) {
    files.write(files.list()[0].id, text);
    await files.flush();
  }
  expect([events, texts(files)]).toEqual([['full'], ['main.ti: two']]);
  write.mockRestore();
  await files.flush();
  expect([files.fault, texts(await openFiles())]).toEqual([null, ['main.ti: two']]);
});

test('a workspace file holds everything, and any change to it is noticed', () => {
  const bytes = encodeWorkspaceFile(CONTENT);
  expect(decodeWorkspaceFile(bytes)).toEqual(CONTENT);
  for (let at = 0; at < bytes.length; at++) {
    const changed = bytes.map((byte, index) => (index === at ? byte ^ 0x10 : byte));
    expect(() => decodeWorkspaceFile(changed)).toThrow(/damaged|not a workspace/);
    expect(() => decodeWorkspaceFile(bytes.subarray(0, at))).toThrow(/damaged|not a workspace/);
  }
  const later = Buffer.concat([bytes.subarray(0, 9), seal(Uint8Array.of(0xc0), 2)]);
  expect(() => decodeWorkspaceFile(later)).toThrow('newer version');
});

test('a draft that a killed browser brings back does not replace later text', async () => {
  const first = await openFiles();
  const [{ id: file }] = first.list();
  first.write(file, 'old');
  const forgotten = { ...localStorage };
  await first.flush();
  for (const text of ['newer', 'newest']) {
    const later = await openFiles();
    later.write(file, text);
    await later.flush();
  }
  expect(Object.keys(forgotten)).toHaveLength(1);
  Object.assign(localStorage, forgotten);
  expect(texts(await openFiles())).toEqual(['main.ti: newest']);
});

// As they were stored: never make these again.
test.each([
  [
    'the first release',
    'j/ojoQGDpG5hbWWpc2NoZW1hLnRppHRleHSubmV3X3R5cGUoJ1QnKTundmVyc2lvboKmd3JpdGVyoWKlY291bnQC',
    '{"name":"schema.ti","text":"// typed","version":{"writer":"c","count":1},"id":1,"base":{"writer":"b","count":2}}',
    {},
  ],
  [
    'a release with set-up marks and earlier writers',
    'm6yeswGFpG5hbWWpc2NoZW1hLnRppHRleHSubmV3X3R5cGUoJ1QnKTundmVyc2lvboKmd3JpdGVyoWKlY291bnQCpXNldFVwAahyZXBsYWNlZJGCpndyaXRlcqFhpWNvdW50Bw==',
    '{"name":"schema.ti","text":"// typed","version":{"writer":"c","count":1},"setUp":1,"replaced":[{"writer":"a","count":7}],"id":1,"base":{"writer":"b","count":2}}',
    { setUp: 1 },
  ],
])('a file row and a parked draft of %s open', async (_, row, draft, marks) => {
  await store.write(id, [{ table: 'files', id: 1, bytes: Buffer.from(row, 'base64') }]);
  const file = { id: 1, name: 'schema.ti', ...marks };
  expect((await openFiles()).list()[0]).toEqual({ ...file, text: "new_type('T');" });
  localStorage.setItem(`thingsql:draft:${id}:1:c`, draft);
  const reopened = await openFiles();
  expect(reopened.list()[0]).toEqual({ ...file, text: '// typed' });
  expect(reopened.list()).toHaveLength(2);
});
