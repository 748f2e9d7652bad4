import { readFile } from 'node:fs/promises';
import { expect, test, type Page } from '@playwright/test';
import {
  appIsReady,
  button,
  chooseFromWorkspaceMenu,
  editor,
  openApp,
  run,
  setCode,
} from './support/app.ts';

async function answer(page: Page, confirm: string, text?: string) {
  const dialog = page.getByRole('dialog');
  if (text !== undefined) await dialog.getByRole('textbox').fill(text);
  await button(dialog, confirm).click();
}

async function expectWorkspace(page: Page, name: string) {
  await expect(button(page, `Workspace: ${name}`)).toBeVisible();
  await appIsReady(page);
}

async function pickFile(page: Page, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    chooseFromWorkspaceMenu(page, 'Open a file…'),
  ]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

async function downloaded(page: Page, start: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFile(await download.path());
}

test('workspaces are created, duplicated, renamed, reset and deleted, each with its own data', async ({
  page,
}) => {
  await openApp(page);
  await chooseFromWorkspaceMenu(page, 'New workspace…');
  await answer(page, 'Create', 'Shop');
  await expectWorkspace(page, 'Shop');
  await run(page, '.stock = 3;');
  await setCode(page, '.stock;');

  await chooseFromWorkspaceMenu(page, 'Duplicate workspace…');
  await answer(page, 'Duplicate');
  await expectWorkspace(page, 'Shop copy');
  await expect(await run(page)).toHaveText('3');
  await chooseFromWorkspaceMenu(page, 'Rename workspace…');
  await answer(page, 'Rename', 'Trial');
  await expectWorkspace(page, 'Trial');
  await chooseFromWorkspaceMenu(page, 'Reset workspace…');
  await answer(page, 'Reset');
  await expect(page.getByText('Nothing to undo yet')).toBeVisible();
  await appIsReady(page);
  await expect(await run(page)).toContainText('lookup_err');

  await chooseFromWorkspaceMenu(page, 'Delete workspace…');
  await answer(page, 'Delete');
  await expectWorkspace(page, 'My workspace');
  await chooseFromWorkspaceMenu(page, 'Shop');
  await expectWorkspace(page, 'Shop');
  await expect(await run(page)).toHaveText('3');
  await button(page, 'Workspace: Shop').click();
  await expect(
    page.getByRole('menuitem').filter({ hasText: /^(My workspace|Shop|Trial)$/ }),
  ).toHaveText(['My workspace', 'Shop']);
});

test('a saved workspace file opens with its files and data, and a cut one says so', async ({
  page,
}) => {
  await openApp(page);
  await run(page, '.n = 9007199254740993;');
  await setCode(page, '.n;');
  const saved = await downloaded(page, () =>
    chooseFromWorkspaceMenu(page, 'Save workspace to a file'),
  );
  await pickFile(page, 'cut.thingsql', saved.subarray(0, -9));
  await expect(page.getByRole('alert')).toContainText('damaged or incomplete');
  await pickFile(page, 'whole.thingsql', saved);
  await expectWorkspace(page, 'My workspace 2');
  await expect(await run(page)).toHaveText('9007199254740993');
});

test('scripts and JSON open by picker and by drop, as people save them', async ({ page }) => {
  await openApp(page);
  await pickFile(
    page,
    'windows.ti',
    Buffer.from("\ufeff// note\r\n'café\r\n'.len();\r\n", 'utf16le'),
  );
  await expect(page.getByRole('tab', { name: 'windows.ti', selected: true })).toBeVisible();
  await expect(await run(page)).toHaveText('6');

  await pickFile(page, 'bad.json', Buffer.from('{\n"a": 1,\n}'));
  await expect(page.getByRole('alert')).toContainText(/bad\.json was not opened.*line 3, column 1/);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(
      new File(['\ufeff[{"#": 7, "big": 9007199254740993, "one": 1.0}]'], '2024 sales.json'),
    );
    return transfer;
  });
  await editor(page).dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('textbox', { name: 'Property' })).toHaveValue('_2024_sales');
  await page.getByRole('textbox', { name: 'Property' }).fill('a; raise()');
  await expect(button(page, 'Import')).toBeDisabled();
  await answer(page, 'Import', 'sales');
  await expect(page.getByText('is now .sales')).toBeVisible();
  await expect(editor(page)).not.toContainText('big');
  await expect(await run(page, '`{.sales[0].big} {type(.sales[0].one)}`;')).toHaveText(
    '"9007199254740993 float"',
  );
});

test('two tabs share text and data', async ({ page, context }) => {
  await openApp(page);
  const other = await context.newPage();
  await openApp(other);
  await run(page, '.n = 1;');
  await expect(editor(other)).toHaveText('.n = 1;');
  await expect(other.getByRole('treeitem', { name: 'n 1' })).toBeVisible();
  await expect(await run(other, '.n += 1;')).toHaveText('2');
  await expect(editor(page)).toHaveText('.n += 1;');
  await expect(await run(page)).toHaveText('3');
});

test('without IndexedDB the playground says so, and carries on in memory', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(globalThis, 'indexedDB', { value: undefined }),
  );
  await openApp(page);
  await expect(page.getByRole('alert')).toContainText('nothing can be saved');
  await button(page, 'Continue in memory').click();
  await run(page, '.n = 1;');
  await expect(await run(page, '.n + 1;')).toHaveText('2');
  await expect(page.getByRole('contentinfo')).toContainText('in memory only');
});

test('when the disk is full, work moves to memory and can be kept later', async ({ page }) => {
  await openApp(page);
  await run(page, '.n = 1;');
  const realPut = await page.evaluateHandle(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
    return put;
  });
  await setCode(page, '.n += 1;');
  await expect(page.getByRole('alert')).toContainText('no room left');
  await button(page, 'Continue in memory').click();
  await expect(page.getByText('This is a scratch workspace')).toBeVisible();
  await expect(await run(page)).toHaveText('2');

  await realPut.evaluate((put) => void (IDBObjectStore.prototype.put = put));
  await button(page, 'Keep as a workspace').click();
  await expectWorkspace(page, 'My workspace 2');
  await page.reload();
  await appIsReady(page);
  await expect(await run(page)).toHaveText('3');
});

test('data from a newer version is left alone, and can be downloaded', async ({ page }) => {
  await openApp(page);
  await run(page, "'my precious text';");
  await page.evaluate(async () => {
    const upgrade = indexedDB.open('thingsql-playground', 1000);
    await new Promise((resolve) => (upgrade.onsuccess = resolve));
    upgrade.result.close();
  });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('newer version');
  const rescued = await downloaded(page, () => button(page, 'Download all stored data').click());
  expect(rescued.toString()).toContain('my precious text');
});
