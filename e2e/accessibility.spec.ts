import { expect, test } from '@playwright/test';
import { button, editor, openApp, openPanel, result, run } from './support/app.ts';
import { expectNothingSerious } from './support/axe.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await openApp(page);
    await run(page);
    await expect(page.getByRole('treeitem', { name: /^books/ })).toBeVisible();
    await expectNothingSerious(page);

    await button(page, 'Table').click();
    await button(page, 'Arguments').click();
    await openPanel(page, 'Events');
    await run(page, "log('hello'); 2 * -3; .books;");
    await expectNothingSerious(page);

    await run(page, '.books = nil; .bookz;');
    await expect(result(page).getByRole('note')).toBeVisible();
    await expectNothingSerious(page);

    await page.setViewportSize({ width: 390, height: 800 });
    await expect(await openPanel(page, 'Changes')).toContainText('rollback');
    await expectNothingSerious(page);

    await button(page, 'Command palette').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectNothingSerious(page);
  });
}

test('Tab passes through the editor to every pane, and a dialog gives the focus back', async ({
  page,
}) => {
  await openApp(page);
  await run(page);
  await button(page, 'Run').focus();
  const stops = [
    page.getByRole('tree', { name: 'Explorer' }),
    editor(page),
    result(page).getByRole('tree'),
    page.getByRole('tab', { name: 'History' }),
    button(page, 'Keyboard shortcuts'),
  ];
  for (const stop of stops) {
    for (let presses = 0; presses < 15; presses++) {
      if (await stop.evaluate((element) => element === document.activeElement)) break;
      await page.keyboard.press('Tab');
    }
    await expect(stop).toBeFocused();
  }
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Keyboard shortcuts')).toBeFocused();
});
