import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import sirv from 'sirv';
import { appIsReady, button, openPanel, run } from './support/app.ts';
import { startHost } from './support/host.ts';

const FOLDER = '/tools/thingsql';

// A plain static host with the site in a sub-folder, which can go down or get a new version.
const test = base.extend<{ site: { url: string; close(): Promise<unknown>; release(): void } }>({
  serviceWorkers: 'allow',
  site: async ({ page }, use) => {
    const serveFile = sirv('dist/site', { dev: true });
    let version = 1;
    const host = await startHost((request, response) => {
      if (!request.url!.startsWith(`${FOLDER}/`)) return void response.writeHead(404).end();
      request.url = request.url!.slice(FOLDER.length);
      if (request.url !== '/sw.js') return serveFile(request, response);
      response.setHeader('Content-Type', 'text/javascript');
      response.end(`${readFileSync('dist/site/sw.js')}\n// ${version}`);
    });
    const url = `${host.origin}${FOLDER}/`;
    await page.goto(url);
    await appIsReady(page);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({ url, close: host.close, release: () => version++ });
    await host.close();
  },
});

const countTabs = async () =>
  (await navigator.locks.query()).held!.filter(({ name }) => name === 'thingsql:tab').length;

test('after one visit, all of it works with the network off', async ({ page, context, site }) => {
  const devtools = await context.newCDPSession(page);
  const { url, errors, data } = await devtools.send('Page.getAppManifest');
  expect([url, errors]).toEqual([`${site.url}manifest.webmanifest`, []]);
  expect(JSON.parse(data!)).toMatchObject({ display: 'standalone', start_url: './' });
  await run(page, '.n = 41;');

  await site.close();
  await context.setOffline(true);
  const failed: string[] = [];
  context.on('requestfailed', (request) => failed.push(request.url()));
  await page.reload();
  await appIsReady(page);
  await expect(await run(page, "set_type('Lighthouse', {name: 'str'}); .n + 1")).toContainText(
    '42',
  );
  await expect(await openPanel(page, 'Schema')).toContainText('Lighthouse');
  await button(page, 'Learn').click();
  await expect(page.getByRole('navigation', { name: 'Lessons' })).toBeVisible();
  expect(failed.filter((address) => !address.endsWith('sw.js'))).toEqual([]);
});

test('an update waits for the user, and for other tabs', async ({ page, context, site }) => {
  let loads = 0;
  page.on('load', () => loads++);
  await run(page, '.n = 41');
  site.release();
  await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await expect(button(page, 'Update now')).toBeVisible();
  await expect(await run(page, '.n += 1')).toContainText('42');

  const other = await context.newPage();
  await other.goto(site.url);
  await expect(button(other, 'Update now')).toBeVisible();
  await button(other, 'Update now').click();
  await expect(other.getByText('Other tabs still use this version')).toBeVisible();
  await other.close();
  await expect.poll(() => page.evaluate(countTabs)).toBe(1);
  expect(loads).toBe(0);

  await Promise.all([page.waitForEvent('load'), button(page, 'Update now').click()]);
  await appIsReady(page);
  await expect(await run(page, '.n + 1')).toContainText('43');
  const isWaiting = () =>
    page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting);
  await expect.poll(isWaiting).toBe(false);
});
