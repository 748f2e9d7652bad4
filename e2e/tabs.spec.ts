import { expect, test, type BrowserContext, type Page } from '@playwright/test';
import { button, editor, openApp, result, run, setCode } from './support/app.ts';
import { ENDLESS_LOOP, runRepeatedly } from './support/storage.ts';

async function openSecondTab(context: BrowserContext): Promise<Page> {
  const other = await context.newPage();
  await openApp(other);
  return other;
}

test('two tabs add 1 to a counter 200 times each, and it reads 400', async ({ page, context }) => {
  await openApp(page);
  await run(page, '.n = 0;');
  await setCode(page, '.n += 1;');
  const other = await openSecondTab(context);
  await expect(editor(other)).toHaveText('.n += 1;');
  const [mine, theirs] = await Promise.all([runRepeatedly(page, 200), runRepeatedly(other, 200)]);

  const counts = [...mine, ...theirs].map(Number).sort((a, b) => a - b);
  expect(counts).toEqual(Array.from({ length: 400 }, (_, index) => index + 1));
  // They took turns, rather than one after the other.
  expect(Math.max(Number(mine[0]), Number(theirs[0]))).toBeLessThan(200);
  await expect(await run(other, '.n;')).toHaveText('400');
});

test('a tab that is stuck lets the other read, and holds its write only until Stop', async ({
  page,
  context,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  await setCode(page, `.n = 100; ${ENDLESS_LOOP}`);
  await button(page, 'Run').click();
  await expect(button(page, 'Stop')).toBeVisible();

  const other = await openSecondTab(context);
  await expect(await run(other, '.n;')).toHaveText('1');
  await setCode(other, '.n += 1;');
  await button(other, 'Run').click();
  await button(other, 'Stop').click();
  await expect(await run(other, '.n;')).toHaveText('1');
  await setCode(other, '.n += 1;');
  await button(other, 'Run').click();
  await expect(button(other, 'Stop')).toBeVisible();
  await button(page, 'Stop').click();
  await expect(result(other)).toHaveText('2');
});

test('an undo reaches the other tab, and a task fires in only one', async ({ page, context }) => {
  await openApp(page);
  const other = await openSecondTab(context);
  await run(page, '.n = 0;');
  await run(page, '.n = 50;');
  await expect(other.getByRole('treeitem', { name: 'n 50' })).toBeVisible();
  await button(other, 'Undo run').first().click();
  await expect(page.getByRole('treeitem', { name: 'n 0' })).toBeVisible();

  await run(page, "range(5).each(|| task(datetime().move('seconds', 1), || .n += 1));");
  await expect(await run(other, 'tasks().len();')).toHaveText(/[0-5]/);
  await expect.poll(async () => (await run(other)).innerText()).toBe('0');
  await expect(await run(page, '.n;')).toHaveText('5');
});

test('when both tabs edit a file before hearing of each other, both texts are kept', async ({
  page,
  context,
}) => {
  // As between a tab and one that the browser has suspended.
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await openApp(page);
  const other = await openSecondTab(context);
  await run(page, "'first';");
  await run(other, "'second';");
  await expect(editor(other)).toHaveText("'second';");
  await other.getByRole('tab', { name: /other tab/ }).click();
  await expect(editor(other)).toHaveText("'first';");
});
