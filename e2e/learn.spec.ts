import { expect, test, type Page } from '@playwright/test';
import { expectNothingSerious } from './support/axe.ts';
import { appIsReady, button, editor, openApp, result, run, setCode } from './support/app.ts';
import { misfits, PHONE } from './support/phone.ts';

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

test('a lesson runs its samples, and shows its log, data, diagram and steps', async ({ page }) => {
  await page.goto('./#/learn/one-to-one');
  const drawing = page.getByRole('region', { name: 'Objects' });
  await expect(drawing).toContainText('hook nil');

  await page.getByRole('textbox', { name: 'Sample' }).fill("log('hi'); .drill.name.upper();");
  await button(page, 'Run sample').click();
  await expect(page.getByRole('article')).toContainText(/gives "DRILL".*Log hi/s);

  await page.getByText('Solution', { exact: true }).click();
  await button(page, 'Apply solution').click();
  await editor(page).press('ControlOrMeta+End');
  await page.keyboard.insertText(" log('hung up');");
  await button(page, 'Run').click();
  await expect(verdict(page)).toContainText('Goal reached');
  await expect(result(page)).toContainText('hung up');
  await expect(drawing).toContainText('hook Hook #3 (relation with Hook.tool)');

  // As the code left it: the checks move the drill to the right hook.
  await button(page, 'Data').click();
  const data = page.getByRole('region', { name: 'Data' });
  await expect(data.getByRole('treeitem').last()).toHaveText(/tool: nil/);
  await button(page, 'Diagram').click();
  await expect(page.getByRole('region', { name: 'Diagram' })).toContainText('Hook?');
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('the lessons are a list, and the goal and the verdict stay by the editor', async ({
    page,
  }) => {
    await openApp(page);
    expect(await misfits(page)).toEqual([]);
    await expect(button(page, 'Learn').getByText('Learn')).toBeVisible();
    await button(page, 'Learn').tap();
    await button(page, 'Lessons').tap();
    expect(await misfits(page)).toEqual([]);
    await lessons(page).getByRole('link', { name: 'Copies and tuples' }).tap();

    await button(page, 'Run').tap();
    await expect(verdict(page)).toContainText('Not yet');
    await expect(page.getByRole('slider', { name: 'Step' })).toBeAttached();
    await page.getByText('Solution', { exact: true }).tap();
    expect(await misfits(page)).toEqual([]);
    await button(page, 'Apply solution').tap();
    await expect(page.getByText('Goal.', { exact: true })).toBeInViewport();
    await expect(editor(page)).toBeInViewport();
    await button(page, 'Run').tap();
    await expect(page.getByRole('link', { name: 'Next lesson' })).toBeInViewport();
  });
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
