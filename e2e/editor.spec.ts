import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';
import { button, editor, openApp, result, run, scopeSelect, setCode } from './support/app.ts';

const SHOP = `
set_enum('Color', {RED: 1, GREEN: 2});
set_type('User', {name: 'str', color: 'Color', greet: |this| 'Hi'});
new_procedure('add_user', |name| { "Stores a user."; .users.push(User{name:}); });
.users = [User{name: 'Ada'}];
.config = {limits: {daily: 30}};
'ready';`;

const lines = (page: Page) => editor(page).locator('.cm-line');
const offered = (page: Page) => page.locator('.cm-completionLabel');
const tooltip = (page: Page) => page.locator('.cm-tooltip-hover');

async function openShop(page: Page) {
  await openApp(page);
  await expect(await run(page, SHOP)).toContainText('ready');
  // The editor has read the collection once it knows what is stored there.
  await setCode(page, 'users');
  await expect(page.locator('.cm-lintRange')).toHaveText('users');
}

/** Types the last character, as only typing opens the list. */
async function typeCode(page: Page, code: string) {
  await setCode(page, code.slice(0, -1));
  await page.keyboard.type(code.slice(-1));
}

test('highlights, indents, matches brackets, comments, folds, searches and formats', async ({
  page,
}) => {
  await openApp(page);
  await run(page, "if (a) `x{1}` + /r/ + &{k: 'int'} // note");
  const colorOf = (text: string) =>
    editor(page)
      .getByText(text, { exact: true })
      .evaluate((span) => getComputedStyle(span).color);
  const colors = await Promise.all(['if', '1', '/r/', '&', 'k', "'int'", '// note'].map(colorOf));
  expect(new Set(colors).size).toBe(colors.length);

  await setCode(page, 'f = || ');
  await page.keyboard.type('{\n17;');
  await expect(lines(page)).toHaveText([/^f = \|\| \{$/, /^ {4}17;$/, /^\}$/]);
  await page.keyboard.press('ControlOrMeta+/');
  await expect(lines(page).nth(1)).toHaveText('// 17;');
  await page.keyboard.press('ControlOrMeta+End');
  await expect(page.locator('.cm-matchingBracket')).toHaveText(['{', '}']);
  await page.locator('[title="Fold line"]:visible').click();
  await expect(lines(page)).toHaveText(['f = || {…}']);

  await setCode(page, 'total=1;if(total){total+=2} // keep');
  await page.keyboard.press('Shift+Alt+F');
  await expect(lines(page)).toHaveText([
    'total = 1;',
    'if (total) {',
    'total += 2;',
    '}; // keep',
    '',
  ]);
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('total');
  await expect(page.locator('.cm-searchMatch')).toHaveCount(3);
  await page.keyboard.press('Escape');
  await expect(editor(page)).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(editor(page)).not.toBeFocused();
});

test('completes from live data and from the file, within the scope', async ({ page }) => {
  await openShop(page);
  for (const [code, first] of [
    ['.users.first().', ['color', 'greet', 'name']],
    ['.users.map(|u| u.', ['color', 'greet', 'name']],
    ['User{', ['color', 'name']],
    ['Color{', ['GREEN', 'RED']],
    ["set_type('Pet', {legs: 'int'}); Pet{}.", ['legs']],
    ["set_type('Pet', {owner: 'Us", ['User']],
    ["mod_type('User', 're", ['rel', 'ren']],
    ["new_module('mailer', 'mailer.js'); mail", ['mailer']],
    ['add_', ['add_user']],
  ] as const) {
    await typeCode(page, code);
    await expect
      .poll(async () => (await offered(page).allTextContents()).slice(0, first.length), code)
      .toEqual(first);
  }
  await expect(page.locator('.cm-completionInfo')).toContainText('Stores a user.');
  // The list ignores keys for a moment after it opens.
  await page.waitForTimeout(100);
  await page.keyboard.press('Tab');
  await expect(editor(page)).toHaveText('add_user');

  await typeCode(page, 'new_');
  await expect(offered(page)).toContainText(['new_type']);
  await expect(offered(page)).not.toContainText(['new_user']);
  await scopeSelect(page).selectOption('@thingsdb');
  await typeCode(page, 'new_');
  await expect(offered(page)).toContainText(['new_user']);
  await expect(offered(page)).not.toContainText(['new_type']);
});

test('shows values, signatures and hovers, which lead to the reference', async ({ page }) => {
  await openShop(page);
  await run(page, 'a = 6;\na * 7;');
  await expect(lines(page).nth(1)).toHaveAttribute('data-value', '42');
  await page.keyboard.press('Escape');
  await editor(page).press('ControlOrMeta+End');
  await page.keyboard.type(' ');
  await expect(editor(page).locator('[data-value]')).toHaveAttribute('data-value', '6');

  await run(page, '1 + 1 / 0');
  await expect(page.locator('.cm-runError')).toHaveText('1 / 0');

  await typeCode(page, 'add_user(');
  await expect(page.locator('.cm-signatureHelp mark')).toHaveText('name');
  await page.keyboard.press('Home');
  await page.keyboard.press('F1');
  await expect(tooltip(page)).toContainText('Stores a user.');

  await setCode(page, "'a'.ends_with('b')");
  await editor(page).getByText('ends_with').hover();
  await tooltip(page).getByRole('link').click();
  await expect(page).toHaveURL(/#\/reference\/str\.ends_with$/);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`flags mistakes while typing, and fixes them, in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await openShop(page);
    const expectAccessible = async () => {
      const axe = new AxeBuilder({ page }).setLegacyMode().include('.cm-editor');
      const { violations } = await axe.analyze();
      const serious = violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      );
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    };
    const marks = page.locator('.cm-lintRange');

    await setCode(page, "now(1);\nset_type('Pet', {a: 'string'});\nnew_user('x');\nrnage(3);");
    await expect(marks).toHaveText(['now', "'string'", 'new_user', 'rnage']);
    await page.keyboard.press('ControlOrMeta+.');
    await expect(lines(page).last()).toHaveText('range(3);');
    await expect(marks).toHaveCount(3);
    await marks.nth(1).hover();
    await expect(tooltip(page)).toContainText('There is no type string.');
    await expectAccessible();
    await tooltip(page).getByRole('button', { name: 'Change to str' }).click();
    await expect(marks).toHaveText(['now', 'new_user']);
    await marks.nth(1).hover();
    await tooltip(page).getByRole('button', { name: 'Switch to @thingsdb' }).click();
    await expect(scopeSelect(page)).toHaveValue('@thingsdb');
    await expect(marks).toHaveText(['now', 'set_type']);

    await typeCode(page, "'text'.");
    await expect(page.locator('.cm-completionInfo')).toBeVisible();
    await expectAccessible();
  });
}

test('first mistakes each lead to their fix', async ({ page }) => {
  await openShop(page);
  for (const [mistake, fix, answer] of [
    ['users[0].name', 'Change to .users', 'Ada'],
    ['total = 41; .total + 1', 'Change to total', '42'],
    ['.users[0].nmae', 'Change to name', 'Ada'],
    ['Color{GREN}.name()', 'Change to GREEN', 'GREEN'],
    ["if (true) { 1 }\n'after'", 'Insert ;', 'after'],
    ['let x = 40; x + 3', 'Remove the keyword', '43'],
    ['[22].map(x => x * 2)', 'Change to |x|', '44'],
    ['.users.length + 44', 'Change to .len()', '45'],
    ['is_nil(null)', 'Change to nil', 'true'],
    ['‘pasted’.upper()', 'Use straight quotes', 'PASTED'],
    ["add_user('Bo'); .users.last().name", 'Add wse()', 'Bo'],
    ['n = 46; future(|| n)', 'Pass n in', '46'],
    ['.config', 'Show 2 levels', 'daily'],
    ["has_user('admin')", 'Switch to @thingsdb', 'true'],
  ]) {
    await test.step(mistake, async () => {
      await button(await run(page, mistake), fix).click();
      await expect(await run(page)).toContainText(answer);
      await expect(result(page)).not.toContainText('_err');
      await expect(result(page).getByRole('note')).toHaveCount(0);
    });
  }
});
