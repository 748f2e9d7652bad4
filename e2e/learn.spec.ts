import { expect, test, type Page } from '@playwright/test';
import { expectNothingSerious } from './support/axe.ts';
import { appIsReady, button, editor, openApp, result, run, setCode } from './support/app.ts';

const lessons = (page: Page) => page.getByRole('navigation', { name: 'Lessons', exact: true });
const verdict = (page: Page) => page.locator('.verdict');

async function tryCode(page: Page, code: string) {
  await setCode(page, code);
  await button(page, 'Run').click();
}

test('a new user takes three lessons, reloads, and finds their progress', async ({ page }) => {
  await openApp(page);
  await run(page, '.title = "my own";');
  await button(page, 'Learn').click();
  await expect(lessons(page).getByRole('link').nth(23)).toBeAttached();

  await button(page, 'Run').click();
  await expect(result(page)).toContainText('22');
  await expect(verdict(page)).toContainText('Not yet');
  await page.getByText('Hint', { exact: true }).click();
  await expect(page.getByText('Make one of them a float')).toBeVisible();
  await tryCode(page, '22.5');
  await expect(verdict(page)).toContainText('let ThingsQL work it out');
  // Any right answer passes, not only the solution's spelling.
  await tryCode(page, 'price = 90.0; price * 0.25');
  await page.getByRole('link', { name: 'Next lesson' }).click();

  await expect(page).toHaveURL(/#\/learn\/variables$/);
  await tryCode(page, "tool = 'drill'; days = 3; `{tol.upper()} for {days} days: {days * 300}`");
  await expect(result(page)).toContainText('lookup_err');
  await result(page).getByRole('note').getByRole('button').first().click();
  await button(page, 'Run').click();
  await page.getByRole('link', { name: 'Next lesson' }).click();

  await tryCode(page, ".title = 'The Shed';");
  await expect(verdict(page)).toContainText('.visits');
  await tryCode(page, ".title = 'The Shed'; .visits = .visits + 1; // mine");
  await expect(verdict(page)).toContainText('Goal reached');

  await page.reload();
  await expect(page.getByText(/^3 of \d+ done$/)).toBeVisible();
  await expect(editor(page)).toContainText('// mine');

  await button(page, 'Reset lesson').click();
  await expect(editor(page)).not.toContainText('// mine');
  await expect(page.getByText(/^2 of \d+ done$/)).toBeVisible();

  await page.getByRole('link', { name: 'Playground', exact: true }).click();
  await appIsReady(page);
  await expect(await run(page, '.title')).toContainText('my own');
});

test('progress saved in format 1 opens', async ({ page }) => {
  const saved =
    '{"state":{"lessons":{"values":{"done":true},"lists":{"code":"// kept"}},"lastLesson":"lists"},"version":1}';
  await page.addInitScript((text) => localStorage.setItem('thingsql.course', text), saved);
  await page.goto('./#/learn');
  await expect(editor(page)).toHaveText('// kept');
  await expect(lessons(page).getByRole('link', { name: 'Done: Values' })).toBeVisible();
});

test('an endless loop in a lesson can be stopped, and a module lesson runs', async ({ page }) => {
  await page.goto('./#/learn/configure-a-module');
  await tryCode(page, 'for (i in range(100000)) for (j in range(100000)) nil;');
  await button(page, 'Stop').click();
  await tryCode(page, "set_module_conf('notice', {language: 'nl'});");
  await expect(verdict(page)).toContainText('Goal reached');
});

test('an error leads to the reference, which searches and runs examples', async ({ page }) => {
  await openApp(page);
  await (await run(page, '1 / 0')).getByRole('link', { name: 'zero_div_err' }).click();
  await expect(page.getByRole('heading', { name: 'zero_div_err' })).toBeVisible();

  await page.getByRole('searchbox').fill('reverse');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/#\/reference\/list\.reverse$/);
  await button(page, 'Run').click();
  await expect(result(page)).toContainText(/3.*2.*1/s);
});

test('a gallery example opens as a new workspace, and runs', async ({ page }) => {
  await openApp(page);
  await button(page, 'Learn').click();
  await button(page, 'Examples').click();
  await page.getByRole('button', { name: /^Library/ }).click();
  await expect(button(page, 'Workspace: Library')).toBeVisible();
  await appIsReady(page);
  await expect(await run(page)).toContainText('Treasure Island');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the course and the reference pass axe in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    for (const address of ['learn/loops', 'reference/list.sort']) {
      await page.goto(`./#/${address}`);
      await expect(page.getByRole('heading', { name: /If and for|list\.sort/ })).toBeVisible();
      await button(page, 'Run').click();
      await expect(result(page)).toContainText(/650|ccc/);
      await expectNothingSerious(page);
    }
  });
}
