import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { button, editor, openApp, result, run, runCommand, setCode } from './support/app.ts';
import { element, expectRun, test } from './support/docs-page.ts';

const SHOP = `set_type('User', {name: 'str', hi: |this| \`Hi {this.name}\`});
new_procedure('first', || .users[0].name);
new_procedure('half', |n| n / 0);
.users = [User{name: 'Ada'}];
'ready';`;

test('warns, rewrites, and shows the stored code that failed', async ({ page }) => {
  await openApp(page);
  await expect(await run(page, SHOP)).toContainText('ready');
  await expect(editor(page).locator('[data-value]')).toHaveCount(2);

  await setCode(page, "User{name: 5, nmae: 'a'};");
  await expect(page.locator('.cm-lintRange-error')).toHaveText('5');
  await expect(page.locator('.cm-lintRange-warning')).toHaveText('nmae');

  await expect(await run(page, 'half(1)')).toContainText('|n| n / 0');
  await button(await run(page, "SELECT name FROM users WHERE name = 'Ada'"), 'Rewrite it').click();
  await expect(await run(page)).toContainText('Ada');
  await button(
    await run(page, 'def twice(n):\n    return n * 2\nprint(twice(21))'),
    'Fix all as shown',
  ).click();
  await expect(editor(page)).toContainText('log(twice(21))');
  await button(await run(page, ".users.filter(|u| u.name = 'Bo')"), 'Change to ==').click();
  await expect(editor(page)).toHaveText(".users.filter(|u| u.name == 'Bo')");

  await editor(page).press('ControlOrMeta+A');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('[1].map(|n| {\nn;\n});');
  await expect(editor(page).locator('.cm-line')).toHaveText(['[1].map(|n| {', 'n;', '});']);
});

test('goes to a definition, lists uses, and renames in files and stored code', async ({ page }) => {
  await openApp(page);
  await expect(await run(page, SHOP)).toContainText('ready');
  await runCommand(page, 'New file');
  await page.keyboard.press('Enter');
  await setCode(page, '.users[0].name');
  await page.keyboard.press('Shift+F12');
  const uses = page.getByRole('dialog', { name: 'Uses of User.name' });
  await expect(uses.getByRole('listitem')).toHaveCount(5);
  await expect(uses).toContainText('first, User.hi');
  await uses.getByRole('listitem').first().getByRole('button').click();
  await expect(editor(page)).toBeFocused();

  await page.keyboard.press('F2');
  const dialog = page.getByRole('dialog', { name: 'Rename User.name' });
  await dialog.getByRole('textbox', { name: 'New name' }).fill('title');
  await expect(dialog).toContainText('breaks none');
  await button(dialog, 'Apply').click();
  await expect(editor(page)).toHaveText('.users[0].title');
  await editor(page).press('End');
  await page.keyboard.press('F12');
  await expect(editor(page)).toContainText(
    "set_type('User', {title: 'str', hi: |this| `Hi {this.title}`})",
  );
  await expect(await run(page, 'first() + .users[0].hi()')).toContainText('AdaHi Ada');

  await setCode(page, 'thing(9).title;\n.users[0].title');
  await page.keyboard.press('F2');
  await expect(page.getByRole('dialog')).toContainText(/It leaves \.title where .*\.ti:1\./);
  await page.keyboard.press('Escape');

  await setCode(page, "mod_type('User', 'del', 'title');");
  await runCommand(page, 'Rehearse a change');
  await expect(page.getByRole('dialog')).toContainText(/breaks stored code.*first.*User\.hi/);
});

test('an embedded example gets advice at its first error', async ({ page, docs }) => {
  await docs.open(element('nums = [1]; nums.append(2); nums;') + element('n = 1; `${n}`;'));
  await expectRun(docs.example(0), /lookup_err/);
  await button(result(docs.example(0)), 'Change to .push(2)').click();
  await expectRun(docs.example(0), '[1, 2]');
  await expectRun(docs.example(1), /stays in the text/);
  expect(docs.complaints).toEqual([]);
  await expect(page.getByRole('note')).toHaveCount(1);
});

test('lint, format and run, from the command', () => {
  const cwd = test.info().outputPath();
  mkdirSync(cwd, { recursive: true });
  const thingsql = (line: string, input = '') =>
    spawnSync(process.execPath, [path.resolve('dist/cli.js'), ...line.split(' ')], {
      cwd,
      input,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: undefined },
    });
  writeFileSync(path.join(cwd, 'shop.ti'), SHOP);
  writeFileSync(path.join(cwd, 'use.ti'), "first( );\r\nUser{nmae:'a'};\r\n");

  expect(thingsql('lint shop.ti')).toMatchObject({ status: 0, stdout: '' });
  expect(thingsql('lint shop.ti use.ti')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^use\.ti:2:6: warning: .*`name`\?\n$/),
  });
  expect(thingsql('lint use.ti')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^use\.ti:1:1: error: /),
  });
  expect(thingsql('lint - --scope @t', "new_user('a');").status).toBe(0);
  expect(thingsql('run shop.ti use.ti')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('use.ti:2:6: warning'),
  });
  expect(thingsql('run -', 'print(1)').stderr).toMatch(/help: .*`log`.*\n {4}log\(1\)\n$/);

  expect(thingsql('format use.ti --check').status).toBe(1);
  expect(thingsql('format use.ti').status).toBe(0);
  expect(readFileSync(path.join(cwd, 'use.ti'), 'utf8')).toBe("first();\r\nUser{nmae: 'a'};\r\n");
  expect(thingsql('format use.ti --check')).toMatchObject({ status: 0, stdout: '' });
  expect(thingsql('format -', 'a = ;')).toMatchObject({ status: 1, stdout: '' });
});
