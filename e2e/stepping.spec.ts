import { expect, test, type Locator, type Page } from '@playwright/test';
import { button, editor, openApp, result, run, setCode } from './support/app.ts';
import { expectNothingSerious } from './support/axe.ts';

const slider = (page: Page) => page.getByRole('slider', { name: 'Step', exact: true });
const objects = (page: Page) => page.getByRole('region', { name: 'Objects', exact: true });
const variables = (page: Page) => page.getByRole('region', { name: 'Variables', exact: true });
const box = (within: Locator, name: string | RegExp) =>
  within.getByRole('group', { name, exact: true });
const status = (page: Page) => page.locator('.step-status');
const current = (page: Page) => editor(page).locator('.cm-step');

async function stepThrough(page: Page, code: string) {
  await setCode(page, code);
  await button(page, 'More ways to run').click();
  await page.getByRole('menuitem', { name: 'Step through' }).click();
  await expect(slider(page)).toBeFocused();
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await slider(page).press(key);
}

test('a shared list and a stored copy, both ways, and nothing is kept', async ({ page }) => {
  await openApp(page);
  await expect(page.getByRole('tab', { name: 'Steps' })).toHaveCount(0);
  await stepThrough(page, "a = [1];\nb = a;\n.c = a;\na.push(2);\nlog('pushed');\n.t = {n: 1};");
  await expect(current(page)).toHaveText('a = [1]');

  await press(page, 'ArrowRight', 'ArrowRight', 'ArrowRight');
  const shared = box(objects(page), 'list, held by a, b');
  const copy = box(objects(page), 'list, held by .c');
  await expect(copy).toHaveText('list 0 1');
  await expect(current(page)).toHaveText('a.push(2)');
  const places = [await shared.boundingBox(), await copy.boundingBox()];

  await press(page, 'ArrowRight');
  await expect(shared).toHaveText('list 0 1 1 2 (changed)');
  await expect(copy).toHaveText('list 0 1');
  await expect(variables(page)).toContainText('b [1, 2]');
  await expect(status(page)).toContainText('a.push(2) gave 2');
  await expect(page.getByRole('region', { name: 'Log' })).toHaveCount(0);

  await press(page, 'End');
  await expect(box(objects(page), /^thing #\d+, held by \.t$/)).toBeVisible();
  await expect(page.getByRole('region', { name: 'Log' })).toContainText('pushed');
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectNothingSerious(page);
  }

  await press(page, 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
  await expect(shared).toHaveText('list 0 1');
  expect([await shared.boundingBox(), await copy.boundingBox()]).toEqual(places);
  await press(page, 'Home');
  await expect(shared).toHaveCount(0);

  await expect(await run(page, ".has('c')")).toHaveText('false');
  await page.getByRole('tab', { name: 'Steps' }).click();
  await expect(page.getByText('The recorded code')).toBeVisible();
  await button(page, 'Close the steps').click();
  await expect(page.getByRole('tab', { name: 'Steps' })).toHaveCount(0);
});

test('a relation fills its other side, and dynamic scope reaches stored code', async ({ page }) => {
  await openApp(page);
  await run(
    page,
    `new_type('House');
    set_type('Tool', {borrower: 'House?'});
    set_type('House', {tools: '{Tool}'});
    mod_type('House', 'rel', 'tools', 'borrower');
    .saw = Tool{};
    .mill = House{};
    new_procedure('peek', || days * 2);`,
  );
  await stepThrough(page, '.mill.tools.add(.saw);');
  const saw = box(objects(page), /^Tool #\d+/);
  await expect(saw).toContainText('borrower nil (relation with House.tools)');
  await press(page, 'ArrowRight');
  await expect(saw).toContainText(/borrower House #\d+ \(relation with House.tools\) \(changed\)/);
  await press(page, 'ArrowLeft');
  await expect(saw).toContainText('borrower nil');

  await stepThrough(page, 'days = 1;\nask = |days| peek();\nask(4);\ndays;');
  await press(page, 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(box(variables(page), 'query')).toContainText('days 1 hidden');
  await expect(box(variables(page), 'ask()')).toContainText('days 4');
  await expect(box(variables(page), 'peek()')).toHaveAttribute('aria-current', 'true');
  const stored = page.getByRole('textbox', { name: 'Source of this step' });
  await expect(stored.locator('.cm-step')).toHaveText('days * 2');
  await button(page, 'Step out').click();
  await expect(status(page)).toContainText('8 from ask()');
  await button(page, 'Back out of the call').click();
  await expect(current(page)).toHaveText('ask(4)');
  await expect(box(variables(page), 'query')).not.toContainText('hidden');
  await button(page, 'Step over').click();
  await expect(current(page)).toHaveText('days');
});

test('a future runs after its query, and marked lines are found both ways', async ({ page }) => {
  await openApp(page);
  await stepThrough(
    page,
    'n = 1;\nsecret = 7;\nfuture(|n| {\n    .later = n;\n});\nn = 2;\n.first = true;',
  );
  await editor(page).getByText('.later').click();
  await page.keyboard.press('F9');
  await button(page, 'On to a marked line').click();
  await expect(current(page)).toHaveText('.later = n');
  await expect(variables(page)).toHaveText(/^future callback\s+n 1/);
  await expect(variables(page)).not.toContainText('secret');
  const root = box(objects(page), /^root/);
  await expect(root).toContainText('first true');
  await expect(root).not.toContainText('later');
  await press(page, 'ArrowLeft');
  await expect(status(page)).toContainText('its futures run');
  await expect(variables(page)).toContainText('n 2');
  await press(page, 'End');
  await expect(root).toContainText('later 1');
  await button(page, 'Back to a marked line').click();
  await expect(root).not.toContainText('later');
});

test('a failed run opens at its error, on the data that it started with', async ({ page }) => {
  await openApp(page);
  await run(page, '.stock = [2, 0];');
  await run(page, "set_type('Once', {n: 'int'});\n.stock.push(5);\n.stock.map(|n| 10 / n);");
  await button(result(page), 'Step through').click();
  await expect(status(page)).toContainText('Raises zero_div_err');
  await expect(box(variables(page), 'map callback')).toContainText('n 0');
  await press(page, 'Home');
  await expect(box(objects(page), 'list, held by .stock')).toHaveText('list 0 2 1 0');

  await stepThrough(page, "set_type('Once', {n: 'int'});\n.fresh = Once{};");
  await button(page, 'Step through fresh').click();
  await expect(page.getByText('Recorded on an emptied copy')).toBeVisible();
  await press(page, 'End');
  await expect(box(objects(page), /^root/)).toHaveText('root #1 fresh Once #2 (changed)');
});

test('an endless loop gives its first steps, and large data unfolds', async ({ page }) => {
  await openApp(page);
  await run(page, '.all = range(3000).map(|n| {n:}); nil');
  await stepThrough(
    page,
    '.all[1234].n = -1;\nfor (i in range(99999)) for (j in range(99999)) nil;',
  );
  await expect(page.getByText('limited to 500,000 steps')).toBeVisible();
  await press(page, 'ArrowRight');
  await expect(box(objects(page), /held by 1234 of list$/)).toContainText('n -1 (changed)');
  const list = box(objects(page), 'list, held by .all');
  await list.getByRole('button', { name: /^0 thing/ }).click();
  await expect(box(objects(page), /held by 0 of list$/)).toContainText('n 0');
  await button(list, '2,990 more').click();
  await expect(list.getByRole('listitem')).toHaveCount(30);
  await press(page, 'End');
  await expect(variables(page)).toContainText('i 4');
});
