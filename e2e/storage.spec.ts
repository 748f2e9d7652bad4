// Faults in the engine's own storage. Missing IndexedDB, a database of a newer version and a failed
// save of editor text are in workspaces.spec.ts.
import { readFile } from 'node:fs/promises';
import { expect, test, type Page } from '@playwright/test';
import {
  appIsReady,
  button,
  chooseFromWorkspaceMenu,
  openApp,
  run,
  scopeSelect,
} from './support/app.ts';
import { storedRows } from './support/storage.ts';

const banner = (page: Page) => page.getByRole('alert').filter({ hasText: 'Continue in memory' });

test('on a full disk a change is refused and undone, until there is room or work moves to memory', async ({
  page,
  baseURL,
}) => {
  const devtools = await page.context().newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 8_000_000 });
  await openApp(page);
  await run(page, '.n = 1;');
  const tooBig = '.n += 1; .big = range(4).map(|| range(5000).map(|| randstr(1000))); .n;';
  await expect(await run(page, tooBig)).toContainText('not saved');
  await expect(banner(page)).toContainText('no room left');
  await expect(await run(page, '.n;')).toHaveText('1');
  await expect(await run(page, '.n += 1;')).toHaveText('2');
  await expect(banner(page)).toHaveCount(0);

  await run(page, tooBig);
  await button(page, 'Continue in memory').click();
  await expect(page.getByRole('contentinfo')).toContainText('in memory only');
  await expect(await run(page)).toHaveText('3');
});

test('a damaged record leaves the state before it, and is kept until the user resets', async ({
  page,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  await run(page, '.n = 2;');
  const data = (rows: string[]) => rows.filter((row) => !row.startsWith('files'));
  const damaged = data(await storedRows(page, 'records'));
  await page.reload();
  await expect(banner(page)).toContainText('damaged');
  await expect(await run(page, '.n = 3;')).toContainText('not saved');
  await expect(await run(page, '.n; // my text')).toHaveText('1');
  expect(data(await storedRows(page))).toEqual(damaged);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download all stored data').click(),
  ]);
  const { rows } = JSON.parse(await readFile(await download.path(), 'utf8'));
  expect(rows.filter(({ table }) => table === 'records')).toHaveLength(2);
  expect(rows.map(({ readable }) => readable?.text)).toContain('.n; // my text');

  await chooseFromWorkspaceMenu(page, 'Reset workspace…');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Reset/ })
    .click();
  await expect(banner(page)).toHaveCount(0);
  await expect(await run(page, '.n = 3;')).toHaveText('3');
});

test('storage that a browser setting blocks is named, and work goes on in memory', async ({
  page,
}) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    IDBFactory.prototype.open = refuse;
    Object.defineProperty(globalThis, 'localStorage', { get: refuse });
  });
  await openApp(page);
  await expect(banner(page)).toContainText('blocks storage');
  await button(page, 'Continue in memory').click();
  await run(page, '.n = 1;');
  await expect(await run(page, '.n += 1;')).toHaveText('2');
});

test('a database that another tab holds up is named, and nothing is lost', async ({
  page,
  context,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  // An upgrade that waits for a connection which never gives way holds up every later open.
  const held = await page.evaluateHandle(async () => {
    const request = indexedDB.open('thingsql-playground');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const upgrade = indexedDB.open('thingsql-playground', request.result.version + 1);
    upgrade.onupgradeneeded = () => upgrade.transaction!.abort();
    upgrade.onerror = (event) => event.preventDefault();
    return request.result;
  });
  const other = await context.newPage();
  await other.goto('./');
  await expect(banner(other)).toContainText('blocks storage', { timeout: 40_000 });

  await held.evaluate((database) => database.close());
  await other.reload();
  await appIsReady(other);
  await expect(await run(other, '.n;')).toHaveText('1');
});

test('the browser is asked to keep the data', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => (console.log('persist'), true);
  });
  const asked = page.waitForEvent('console', (message) => message.text() === 'persist');
  await openApp(page);
  await run(page, '.n = 1;');
  expect((await asked).text()).toBe('persist');
});

test('a database of format 1 opens, with its files, data, history and preferences', async ({
  page,
}) => {
  const preferences =
    '{"state":{"theme":"dark","valueMode":"tree","paneSizes":{"columns":{"explorer-pane":22,"editor-pane":46,"panels-pane":32},"rows":{"upper-pane":67,"lower-pane":33}},"lastWorkspace":"0u6e7dz1i4woiy1ujkfrj","views":{"0u6e7dz1i4woiy1ujkfrj":{"scope":"@thingsdb","activeFile":1797869556163671,"args":""}}},"version":1}';
  const fixture = new URL('../src/worker/fixtures/format-1.json', import.meta.url);
  await page.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('./blank');
  await page.evaluate(
    async (rows) => {
      const request = indexedDB.open('thingsql-playground', 1);
      request.onupgradeneeded = () => {
        for (const name of new Set<string>(rows.map(({ table }) => table))) {
          request.result.createObjectStore(name, { keyPath: ['workspace', 'id'] });
        }
        for (const { table, workspace, id, bytes } of rows) {
          const decoded = Uint8Array.from(atob(bytes), (char) => char.charCodeAt(0));
          request.transaction!.objectStore(table).put({ workspace, id, bytes: decoded });
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    },
    JSON.parse(await readFile(fixture, 'utf8')),
  );
  await page.evaluate((text) => localStorage.setItem('thingsql.preferences', text), preferences);
  await openApp(page);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByRole('separator').first()).toHaveAttribute('aria-valuenow', '22');
  await expect(scopeSelect(page)).toHaveValue('@thingsdb');
  await scopeSelect(page).selectOption('//stuff');
  await expect(await run(page)).toHaveText('3');
  await button(page, 'Undo run').first().click();
  await expect(await run(page)).toHaveText('2');
});
