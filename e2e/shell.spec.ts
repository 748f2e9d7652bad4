import { expect, test } from '@playwright/test';
import {
  appIsReady,
  button,
  editor,
  openApp,
  openPanel,
  result,
  run,
  runCommand,
  scopeSelect,
  setCode,
} from './support/app.ts';

test('a first visit opens on a sample that runs twice, and asks no other host', async ({
  page,
  baseURL,
}) => {
  const hosts = new Set<string>();
  page.on('request', (request) => hosts.add(new URL(request.url()).origin));
  await openApp(page);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(scopeSelect(page).getByRole('option')).toHaveText(['@thingsdb', '@node', '//stuff']);
  for (let time = 0; time < 2; time++) await expect(await run(page)).toContainText('"Solaris"');
  for (const name of ['Run', 'Preview', 'Undo run', 'Share', 'Learn'])
    await expect(button(page, name)).toHaveCount(1);
  expect([...hosts]).toEqual([new URL(baseURL!).origin]);
});

test('data, text and scope survive a reload', async ({ page }) => {
  await openApp(page);
  await scopeSelect(page).selectOption('@thingsdb');
  await run(page, "new_collection('shop');");
  await scopeSelect(page).selectOption('//shop');
  await run(page, '.n = 41');
  await setCode(page, '.n + 1');
  await page.reload();
  await appIsReady(page);
  await expect(scopeSelect(page)).toHaveValue('//shop');
  await expect(await run(page)).toHaveText('42');
});

test('Stop shows the elapsed time, ends an endless loop and keeps the earlier data', async ({
  page,
}) => {
  await openApp(page);
  await run(page, '.n = 1;');
  await expect(button(page, 'Stop')).toHaveCount(0);
  await setCode(page, '.n = 2; r = range(9999); for (a in r) for (b in r) for (c in r) nil;');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('timer')).toHaveText(/^\d+\.\d s$/);
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('cancelled_err');
  await expect(await run(page, '.n;')).toHaveText('1');
});

test('a selection runs alone, and arguments keep their exact values', async ({ page }) => {
  await openApp(page);
  await setCode(page, 'raise();\n`{big} {type(one)}`;');
  await button(page, 'Arguments').click();
  const args = page.getByRole('textbox', { name: 'Arguments', exact: true });
  await args.fill('{"big": 9007199254740993, one: 1}');
  await button(page, 'Run').click();
  await expect(
    page.getByText('Expected a key in double quotes at line 1, column 27.'),
  ).toBeVisible();
  await expect(result(page)).toContainText('The result shows here');

  await args.fill('{"big": 9007199254740993, "one": 1.0}');
  await editor(page).press('ControlOrMeta+End');
  await editor(page).press('Shift+Home');
  await expect(await run(page)).toHaveText('"9007199254740993 float"');
});

test('each file has a tab, with its own text and undo history', async ({ page }) => {
  await openApp(page);
  await setCode(page, '1+1');
  await button(page, 'New file').click();
  await setCode(page, '2+2');
  await runCommand(page, 'Format code');
  await expect(editor(page)).toHaveText('2 + 2;');
  await runCommand(page, 'Rename file');
  await page.getByRole('textbox', { name: 'Name' }).fill('main.ti');
  await expect(button(page, 'Rename')).toBeDisabled();
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>sums</b>.ti');
  await button(page, 'Rename').click();

  await openPanel(page, 'main.ti');
  await expect(editor(page)).toHaveText('1+1');
  await editor(page).press('ControlOrMeta+Z');
  await expect(editor(page)).toContainText('Frankenstein');

  await openPanel(page, '<b>sums</b>.ti');
  await button(page, 'File actions').click();
  await page.getByRole('menuitem', { name: 'Delete file…' }).click();
  await button(page, 'Delete').click();
  await expect(page.getByRole('tablist', { name: 'Files' }).getByRole('tab')).toHaveText([
    'main.ti',
  ]);
});

test('the palette, the shortcut list, the theme and the pane sizes work by keyboard and last', async ({
  page,
}) => {
  await openApp(page);
  await page.keyboard.press('Shift+F1');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Preview');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('combobox', { name: 'Command', exact: true }).pressSequentially('dark');
  await page.keyboard.press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  const width = async () => Math.round((await result(page).boundingBox())!.width);
  const before = await width();
  await page.getByRole('separator', { name: 'Editor width' }).press('ArrowLeft');
  await expect.poll(width).toBeGreaterThan(before);
  const after = await width();
  await page.reload();
  await appIsReady(page);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect.poll(width).toBe(after);
});

test('on a phone the panes are tabs under the editor, and nothing sticks out', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openApp(page);
  await run(page, '.answer = 42;');
  await expect(await openPanel(page, 'Explorer')).toContainText('answer 42');
  await expect(await run(page, '.answer + 1;')).toHaveText('43');
  for (const name of ['Run', 'Preview', 'Undo run', 'Share', 'Learn'])
    await expect(button(page, name)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
