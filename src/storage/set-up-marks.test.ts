import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MemoryStore } from './memory-store.ts';
import { decodeShareFragment, encodeShareFragment } from './share-link.ts';
import { decodeWorkspaceFile, encodeWorkspaceFile } from './workspace-file.ts';
import { Workspaces } from './workspaces.ts';

const FILES = [
  { name: 'main.ti', text: '.n;' },
  { name: 'data.ti', text: '.n = T{};', setUp: 2 },
  { name: 'schema.ti', text: "new_type('T');", setUp: 1 },
];
const LINK =
  '#share=1.106.eJybMnnS8tzEzDy9kszFennWk5enJJYk6pVkrtTLU7BVCKmutWaavLI4OSM1FyS6Li-1PL6ksiBVQz1EXdOakWG5vn5xSWla2gEAJUsbog';

const fixture = (path) => decodeWorkspaceFile(readFileSync(new URL(path, import.meta.url)));

test('links and workspace files keep the marks', async () => {
  const link = await encodeShareFragment({ files: FILES, active: 0, scope: '//stuff' });
  for (const fragment of [LINK, link])
    expect((await decodeShareFragment(fragment)).files).toEqual(FILES);
  expect(fixture('fixtures/set-up-marks.thingsql').files).toEqual(FILES);
  expect(decodeWorkspaceFile(encodeWorkspaceFile({ name: 'x', files: FILES })).files).toEqual(
    FILES,
  );
});

test('a workspace from before the marks gets one, keeps it through an edit, and loses it', async () => {
  const workspaces = new Workspaces(new MemoryStore(), null);
  const { id } = await workspaces.create(fixture('../worker/fixtures/format-1.thingsql'));
  async function markAfter(change) {
    const files = await workspaces.openFiles(id);
    change(files, files.list()[0].id);
    await files.close();
    const reopened = await workspaces.openFiles(id);
    await reopened.close();
    return reopened.list()[0].setUp;
  }
  expect(await markAfter((files, file) => files.markAsSetUp(file, 1))).toBe(1);
  expect(await markAfter((files, file) => files.write(file, '1;'))).toBe(1);
  expect(await markAfter((files, file) => files.markAsSetUp(file, undefined))).toBeUndefined();
  workspaces.close();
});
