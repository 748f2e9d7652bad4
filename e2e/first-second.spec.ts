// A user who does not wait. Nothing here asks whether the page is ready.
import { expect, test, type Page } from '@playwright/test';
import { encodeShareFragment } from '../src/storage/share-link.ts';
import { button, editor, result, run, scopeSelect } from './support/app.ts';

test.beforeEach(async ({ page }) => {
  const devtools = await page.context().newCDPSession(page);
  const speed = { latency: 150, downloadThroughput: 2_000_000, uploadThroughput: -1 };
  await devtools.send('Network.emulateNetworkConditions', { offline: false, ...speed });
});

/**
 * Acts in the very moment that the toolbar appears, which no test runner is quick enough for. The
 * engine arrives only once `engineAfter` is on the page, which by default is after the click.
 */
async function visitAndAtOnce(
  page: Page,
  hash: string,
  act: { scope?: string; click: string },
  engineAfter = page.locator('body[data-first-left]'),
) {
  const released = engineAfter.waitFor();
  await page.route('**/engine-worker-*.js', (route) => released.then(() => route.continue()));
  await page.addInitScript(({ scope, click }) => {
    const observer = new MutationObserver(() => {
      const control = document.querySelector<HTMLElement>(`[aria-label="${click}"]`);
      if (!control) return;
      observer.disconnect();
      const select = document.querySelector<HTMLSelectElement>('[aria-label=Scope]')!;
      if (scope) {
        select.value = scope;
        select.dispatchEvent(new Event('change', { bubbles: true }));
      }
      document.body.dataset.firstLeft = String(control.getBoundingClientRect().left);
      control.click();
    });
    observer.observe(document, { childList: true, subtree: true });
  }, act);
  await page.goto(`./${hash}`, { waitUntil: 'commit' });
}

const linkTo = (text: string, scope: string) =>
  encodeShareFragment({
    files: [
      { name: 'other.ti', text: "'not this file';" },
      { name: 'main.ti', text },
    ],
    active: 1,
    scope,
  });

test('on a first visit the first click runs the sample, and the toolbar stays put', async ({
  page,
}) => {
  await visitAndAtOnce(page, '', { click: 'Run' });
  await expect(result(page)).toContainText('Solaris');
  const { x } = (await button(page, 'Run').boundingBox())!;
  expect(Number(await page.locator('body').getAttribute('data-first-left'))).toBeCloseTo(x, 0);
  await editor(page).press('ControlOrMeta+S');
  await expect(page.getByText('Your text is saved')).toBeVisible();
});

test('on a share link the first click runs the right file in the right scope', async ({ page }) => {
  await visitAndAtOnce(page, await linkTo('.n = 6 * 7;', '//shop'), { click: 'Run' });
  await expect(result(page)).toHaveText('42');
  await expect(scopeSelect(page)).toHaveValue('//shop');
  await expect(page.getByRole('treeitem', { name: 'n 42' })).toBeVisible();
});

test('a scope that is chosen at once stays, and Preview acts as Run does', async ({ page }) => {
  const link = await linkTo("has_collection('stuff');", '//stuff');
  await visitAndAtOnce(page, link, { scope: '@thingsdb', click: 'Preview' });
  await expect(result(page)).toContainText('true');
  await expect(scopeSelect(page)).toHaveValue('@thingsdb');
});

test('Stop ends a run that is still waiting for the engine', async ({ page }) => {
  await visitAndAtOnce(page, '', { click: 'Run' }, result(page).getByText('cancelled_err'));
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('cancelled_err');
  await expect(await run(page, '.keys().len();')).toHaveText('0');
});
