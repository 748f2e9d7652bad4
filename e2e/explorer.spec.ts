import { expect, test, type Page } from '@playwright/test';
import { button, openApp, result, run, scopeSelect } from './support/app.ts';

function row(page: Page, name: string | RegExp) {
  return page.getByRole('tree', { name: 'Explorer' }).getByRole('treeitem', { name, exact: true });
}

test.beforeEach(({ page }) => openApp(page));

test('the Explorer follows each run, whatever the names in the data', async ({ page }) => {
  await run(
    page,
    `set_type('User', {name: 'str'}); set_enum('Size', {S: {cm: 10}, L: {cm: 20}});
     set_enum('Rank', {LOW: 1, TOP: 2}); new_procedure('describe', |who| 'not the explorer');
     .users = [User{name: 'Ada'}]; .set("it's; raise()", [[7]]); nil;`,
  );
  await expect(row(page, 'describe (who)')).toBeVisible();
  await row(page, 'User').click();
  await expect(row(page, 'name str')).toBeVisible();
  await row(page, 'Rank').click();
  await expect(row(page, 'TOP 2')).toBeVisible();
  await row(page, 'Size').click();
  await row(page, 'L {…}').click();
  await expect(result(page)).toContainText(/cm.*20/);

  await row(page, "it's; raise() list of 1").click();
  await row(page, '0 tuple of 1').click();
  await row(page, '0 7').click();
  await expect(result(page)).toHaveText('7');

  await row(page, 'users list of 1').click();
  await expect(row(page, /^0 Ada · User #\d+$/)).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(row(page, 'name "Ada"')).toBeVisible();
  await run(page, ".users[0].name = 'Grace';");
  await expect(row(page, 'name "Grace"')).toBeVisible();

  await scopeSelect(page).selectOption('@thingsdb');
  await row(page, 'stuff').click();
  await expect(scopeSelect(page)).toHaveValue('//stuff');
});

test('a list of 100,000 things opens a page at a time', async ({ page }) => {
  await run(page, '.all = []; for (a in range(100)) .all.extend(range(1000).map(|| {})); nil;');
  await expect(page.getByRole('contentinfo')).toContainText('100,001 things');
  await row(page, 'all list of 100,000').click();
  await row(page, 'Show more (99,900 left)').click();
  await expect(row(page, /^100 #\d+$/)).toBeAttached();
});

test('the clock jumps ahead to a task, whose room event shows under Events', async ({ page }) => {
  await run(
    page,
    ".chat = room(); task(datetime().move('hours', 20), || .chat.emit('wake', 'up', 1.0));",
  );
  await expect(row(page, /^task:\d+/)).toBeVisible();
  await row(page, /^chat room:\d+$/)
    .last()
    .click();
  await expect(row(page, 'chat joined')).toBeVisible();

  await button(page, 'Jump ahead').click();
  await page.getByRole('menuitem', { name: 'By a day' }).click();
  await expect(page.getByRole('log', { name: 'Events' })).toContainText('wake ["up", 1.0]');
  await expect(row(page, /^task:\d+/)).toHaveCount(0);
  await expect(page.getByText('Clock +1 d')).toBeVisible();

  await page.getByRole('button', { name: /^Leave room/ }).click();
  await expect(page.getByRole('log', { name: 'Events' })).toContainText('leave');
  await page.getByRole('textbox', { name: 'Room' }).fill('lobby');
  await button(page, 'Join').click();
  await expect(page.getByRole('alert')).toContainText('//stuff has no room "lobby".');
});
