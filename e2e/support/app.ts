import { expect, type Locator, type Page } from '@playwright/test';

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function editor(page: Page): Locator {
  return page.getByRole('textbox', { name: 'Code', exact: true });
}

export function result(page: Page): Locator {
  return page.getByRole('region', { name: 'Result', exact: true });
}

export function scopeSelect(page: Page): Locator {
  return page.getByRole('combobox', { name: 'Scope', exact: true });
}

/** Opens the workbench and waits for its engine. */
export async function openApp(page: Page, hash = ''): Promise<void> {
  await page.goto(`./${hash}`);
  await appIsReady(page);
}

export async function appIsReady(page: Page): Promise<void> {
  await expect(editor(page)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('contentinfo')).not.toContainText('opening', { timeout: 60_000 });
}

/** Replaces the open file's text, as a paste would. */
export async function setCode(page: Page, code: string): Promise<void> {
  await editor(page).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(code);
}

/** Runs `code`, or else the open file, and gives the Result region once the run has ended. */
export async function run(
  page: Page,
  code?: string,
  how: 'Run' | 'Preview' = 'Run',
): Promise<Locator> {
  if (code !== undefined) await setCode(page, code);
  const statusBar = page.locator('[data-runs]');
  const before = (await statusBar.getAttribute('data-runs'))!;
  await button(page, how).click();
  await expect(statusBar).not.toHaveAttribute('data-runs', before, { timeout: 60_000 });
  return result(page);
}

/** Selects a tab such as `Changes` or `Schema`, and gives its panel. */
export async function openPanel(page: Page, name: string): Promise<Locator> {
  await page.getByRole('tab', { name, exact: true }).click();
  return page.getByRole('tabpanel', { name, exact: true });
}

export async function chooseFromWorkspaceMenu(page: Page, item: string): Promise<void> {
  await page.getByRole('button', { name: /^Workspace:/ }).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

export async function runCommand(page: Page, title: string): Promise<void> {
  await button(page, 'Command palette').click();
  await page.getByRole('combobox', { name: 'Command', exact: true }).fill(title);
  await page.keyboard.press('Enter');
}
