import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { button, editor, openApp, openPanel, result, run } from './support/app.ts';

test.beforeEach(({ page }) => openApp(page));

test('values are exact in the tree, as JSON, when copied and when downloaded', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await expect(await run(page, '9007199254740993')).toHaveText('9007199254740993');
  await expect(await run(page, '1.0')).toHaveText('1.0');
  await run(page, "{z: 9007199254740993, a: [1.0, nil], html: '<img src=x>'};");
  await expect(result(page).getByRole('treeitem')).toHaveText([
    '',
    'z: 9007199254740993',
    'a:',
    '1.0',
    'nil',
    'html: "<img src=x>"',
  ]);

  const json =
    '{\n  "z": 9007199254740993,\n  "a": [\n    1.0,\n    null\n  ],\n  "html": "<img src=x>"\n}';
  await button(page, 'JSON').click();
  await expect(result(page)).toHaveText(json, { useInnerText: true });
  await button(page, 'Copy result').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(json);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download result').click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toBe(`${json}\n`);
});

test('a thing that the depth cut off opens on a click, whatever its id is called', async ({
  page,
}) => {
  await run(
    page,
    "set_type('Pet', {id: '#', name: 'str'}); .owner = {pet: Pet{name: 'Rex'}}; root();",
  );
  await expect(result(page)).not.toContainText('pet');
  await result(page)
    .getByRole('treeitem', { name: /^owner:.*open/ })
    .click();
  await result(page)
    .getByRole('treeitem', { name: /^pet:.*open/ })
    .click();
  await expect(result(page)).toContainText('name: "Rex"');
  await result(page).getByRole('tree').press('ArrowLeft');
  await expect(result(page).getByRole('treeitem', { name: /^pet:/ })).toHaveAttribute(
    'aria-expanded',
    'false',
  );

  await run(page, '[.owner];');
  await button(page, 'Table').click();
  await result(page).getByRole('cell').getByRole('button').click();
  await expect(result(page).getByRole('cell').last()).toContainText('name: "Rex"');
});

test('100,000 rows keep only a screenful in the page, in every view', async ({ page }) => {
  await run(
    page,
    'range(1000).reduce(|all, a| { all.extend(range(100).map(|b| {n: a * 100 + b, even: b % 2 == 0})); all; }, []);',
  );
  for (const [view, role] of [
    ['Tree', 'tree'],
    ['JSON', 'group'],
    ['Table', 'table'],
  ] as const) {
    await button(page, view).click();
    const rows = result(page).getByRole(role);
    await rows.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await expect(rows).toContainText('99999');
    expect(await rows.locator('*').count()).toBeLessThan(1000);
  }
  await expect(result(page).getByRole('columnheader')).toHaveText(['Index', 'n', 'even']);
});

test('an error shows its kind, place and calls, and a fix is one click', async ({ page }) => {
  await run(page, 'half = |n| n / 0;\nhalf(4);');
  await expect(result(page).getByRole('link', { name: 'zero_div_err' })).toHaveAttribute(
    'href',
    '#/reference/zero_div_err',
  );
  await expect(result(page).getByRole('listitem')).toHaveText(/half.*line 2, column 1/);

  await run(page, '.total = 3;\n.totl;');
  await expect(result(page)).toContainText(/lookup_err\s*line 2/);
  await expect(result(page).locator('mark')).toContainText('totl');
  await expect(editor(page).locator('.cm-runError').last()).toContainText('totl');
  await result(page).getByRole('button', { name: /total/ }).click();
  await expect(await run(page)).toHaveText('3');
});

test('a warning shows with its result, and log output under Events', async ({ page }) => {
  await run(page, "log('hello <b>'); 2 * -3;");
  await expect(result(page)).toContainText('-6');
  await expect(result(page).getByRole('status')).toContainText('ThingsDB');
  await expect(result(page)).not.toContainText('hello');
  await expect(await openPanel(page, 'Events')).toContainText(/log hello <b>.*warning/);
});
