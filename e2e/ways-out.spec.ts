// Events that could lose work or lock the user out, and the way out of each.
import { readFile } from 'node:fs/promises';
import { expect, test, type Page } from '@playwright/test';
import { encodeShareFragment } from '../src/storage/share-link.ts';
import { decodeWorkspaceFile } from '../src/storage/workspace-file.ts';
import {
  appIsReady,
  button,
  chooseFromWorkspaceMenu,
  editor,
  openApp,
  result,
  run,
  runCommand,
  setCode,
} from './support/app.ts';
import { crash, ENDLESS_LOOP } from './support/storage.ts';

const footer = (page: Page) => page.getByRole('contentinfo');

async function downloadWorkspace(page: Page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download workspace').click(),
  ]);
  return decodeWorkspaceFile(await readFile(await download.path()));
}

async function stopEndlessRun(page: Page) {
  await setCode(page, ENDLESS_LOOP);
  await button(page, 'Run').click();
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('cancelled_err');
}

const WAYS_TO_VANISH = {
  async 'the site’s data is cleared'(page: Page) {
    const devtools = await page.context().newCDPSession(page);
    const { origin } = new URL(page.url());
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  },
  async 'another tab deletes the workspace'(page: Page) {
    const other = await page.context().newPage();
    await openApp(other);
    await chooseFromWorkspaceMenu(other, 'Delete workspace…');
    await button(other.getByRole('dialog'), 'Delete').click();
    await page.bringToFront();
  },
};

for (const [event, vanish] of Object.entries(WAYS_TO_VANISH)) {
  test(`when ${event}, what is on screen is kept, and can be stored again`, async ({ page }) => {
    await openApp(page);
    await run(page, '.n = 1; // first file');
    await button(page, 'New file').click();
    await run(page, '.n; // second file');
    await vanish(page);

    await expect(page.getByRole('alert')).toContainText('may have the last copy');
    await expect(footer(page)).toContainText('in memory only');
    await expect(await run(page, '.n += 1;')).toHaveText('2');
    await stopEndlessRun(page);
    await setCode(page, '.n * 10;');
    const { files } = await downloadWorkspace(page);
    expect(files.map(({ text }) => text)).toEqual(['.n = 1; // first file', '.n * 10;']);

    await button(page, 'Store it again').click();
    await expect(footer(page)).toContainText('saved');
    await page.reload();
    await page.getByRole('tab', { name: 'untitled.ti' }).click();
    await expect(await run(page)).toHaveText('20');
  });
}

test('Undo run takes back the last run, whatever a task has done since', async ({ page }) => {
  await openApp(page);
  await run(
    page,
    ".keep = 'v1'; .tick = 0; task(datetime(), |t| {.tick += 1; t.again_in('seconds', 1);});",
  );
  await run(page, ".keep = 'oops';");
  const steps = page.getByRole('tabpanel', { name: 'History' }).getByRole('listitem');
  await expect(steps.first()).toContainText(/fired \d+ times/);
  await button(page, 'Undo run').click();
  await expect(await run(page, '.keep;')).toHaveText('"v1"');
});

test('an endless task shows in every tab, can be stopped from any, and stays held', async ({
  page,
  context,
}) => {
  const running = (tab: Page) => tab.getByText('Task 2 in //stuff is running');
  const held = (tab: Page) => tab.getByText('Task 2 in //stuff was stopped');
  await openApp(page);
  await run(page, `.n = 1; task(datetime(), || {${ENDLESS_LOOP}}); nil;`);
  await page.reload();
  await expect(running(page)).toBeVisible();
  const other = await context.newPage();
  await other.goto('./');
  await expect(running(other)).toBeVisible();
  await expect(await run(other, '.n;')).toHaveText('1');
  await button(other, 'Stop').click();
  for (const tab of [page, other]) await expect(held(tab)).toBeVisible();
  await expect(await run(other, '.n += 1;')).toHaveText('2');
  await other.close();

  await page.reload();
  await expect(held(page)).toBeVisible();
  await expect(await run(page)).toHaveText('3');
  await button(page, 'Resume').click();
  await button(page, 'Stop').click();
  await button(page, 'Delete task').click();
  await expect(held(page)).toHaveCount(0);

  await run(page, `task(datetime().move('minutes', 30), || {${ENDLESS_LOOP}}); nil;`);
  await runCommand(page, 'Move the clock ahead an hour');
  await expect(page.getByText('Task 3 in //stuff is running')).toBeVisible();
  await button(page, 'Stop').click();
  await expect(page.getByText('Task 3 in //stuff was stopped')).toBeVisible();
  await runCommand(page, 'Move the clock ahead an hour');
  await expect(page.getByText('Clock +1 h')).toBeVisible();
});

test('a workspace whose opening crashed starts without its data, and with ways out', async ({
  page,
  context,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  await run(page, '.n = 2;');
  // An engine that never comes keeps the page in its opening.
  await page.route('**/engine-worker-*.js', () => {});
  await page.reload({ waitUntil: 'commit' });
  await expect(editor(page)).toHaveText('.n = 2;');
  await crash(page);

  const next = await context.newPage();
  await next.goto('./');
  await expect(next.getByRole('alert')).toContainText('the tab crashed');
  await expect(button(next, 'Reset…')).toBeVisible();
  expect((await downloadWorkspace(next)).snapshot).toBeDefined();
  await button(next, 'Go back one run').click();
  await expect(footer(next)).toContainText('saved');
  await expect(await run(next, '.n;')).toHaveText('1');
});

test('text that could not be saved is offered back after a share link opens', async ({ page }) => {
  await openApp(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await setCode(page, '// only here');
  const files = [{ name: 'main.ti', text: '// shared' }];
  const link = await encodeShareFragment({ files, active: 0, scope: '//stuff' });
  await page.evaluate((hash) => (location.hash = hash), link);
  await expect(editor(page)).toHaveText('// shared');
  await button(page, 'Keep them').click();
  await expect(editor(page)).toHaveText('// only here');
});

test('a lost connection to IndexedDB is opened again, and Stop works after a new deploy', async ({
  page,
  context,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  // Checkpoints have a database of their own.
  await runCommand(page, 'Checkpoint and migration');
  await button(page, 'Mark checkpoint').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  const loseConnection = () => {
    const { transaction } = IDBDatabase.prototype;
    const lost = new Set<string>();
    IDBDatabase.prototype.transaction = function (...args) {
      if (lost.has(this.name)) return transaction.apply(this, args);
      lost.add(this.name);
      this.close();
      throw new DOMException('Connection to Indexed Database server lost', 'UnknownError');
    };
  };
  await page.evaluate(loseConnection);
  await page.workers()[0].evaluate(loseConnection);
  await expect(await run(page, "new_type('Later'); .n += 1;")).toHaveText('2');
  await runCommand(page, 'Checkpoint and migration');
  await expect(page.getByRole('textbox', { name: 'Migration script' })).toContainText('Later');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('alert')).toHaveCount(0);

  await context.route('**/assets/**', (route) => route.fulfill({ status: 404 }));
  await stopEndlessRun(page);
  await expect(await run(page, '.n += 1;')).toHaveText('3');
  await context.unrouteAll();
  await page.reload();
  await appIsReady(page);
  await expect(await run(page)).toHaveText('4');
});
