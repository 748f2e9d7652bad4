import { expect, test } from '@playwright/test';
import { appIsReady, button, openApp, openPanel, run } from './support/app.ts';

test.beforeEach(({ page }) => openApp(page));

test('Changes shows old and new values, what a failure left, and a preview that is not kept', async ({
  page,
}) => {
  await run(page, ".name = 'old'; .gone = 1;");
  const changes = await openPanel(page, 'Changes');
  await run(page, ".name = 'new'; .del('gone');");
  await expect(changes.getByRole('listitem').filter({ hasText: 'changed' })).toHaveText(
    /name.*old.*new/,
  );
  await expect(changes.getByRole('listitem').filter({ hasText: 'removed' })).toContainText('gone');

  await run(page, ".name = 'previewed';", 'Preview');
  await expect(changes).toContainText(/None of it was kept.*previewed/);
  await expect(await run(page, '.name;')).toHaveText('"new"');

  await expect(await run(page, '.left = 1; 1 / 0;')).toContainText('zero_div_err');
  await expect(await openPanel(page, 'Changes')).toContainText(/no rollback.*left/);
});

test('runs can be undone, redone and returned to, also after a reload', async ({ page }) => {
  await expect(button(page, 'Undo run')).toBeDisabled();
  for (const n of [1, 2, 3]) await run(page, `.n = ${n};`);
  const steps = page.getByRole('tabpanel', { name: 'History' }).getByRole('listitem');
  const current = steps.and(page.locator('[aria-current]'));
  await button(page, 'Undo run').dblclick();
  await expect(current).toContainText('.n = 1');
  await expect(await run(page, '.n;')).toHaveText('1');
  await button(page, 'Redo').click();
  await expect(current).toContainText('.n = 2');

  await page.reload();
  await appIsReady(page);
  await expect(await run(page, '.n;')).toHaveText('2');
  await button(steps.last(), 'Return').click();
  await expect(current).toContainText('Before these runs');
  await expect(await run(page)).toContainText('lookup_err');
  await button(steps.first(), 'Return').click();
  await expect(current).toContainText('.n = 3');
  await expect(await run(page)).toHaveText('3');

  await page.getByRole('button', { name: /\.n = 2/ }).click();
  await expect(page.getByRole('tabpanel', { name: 'Changes' }).getByRole('listitem')).toHaveText(
    /changed\s+1\s+2/,
  );
});
