import { expect, test } from '@playwright/test';
import { appIsReady, button, editor, openApp, result, run, setCode } from './support/app.ts';
import { crash, ENDLESS_LOOP, runRepeatedly, storedRows } from './support/storage.ts';

const CRASHES = 20;

test('20 crashes in a stream of writes lose no acknowledged write, and split no run', async ({
  playwright,
  baseURL,
  launchOptions,
}, testInfo) => {
  test.setTimeout(240_000);
  // A profile on disk: an ordinary test context keeps IndexedDB in memory.
  const profile = testInfo.outputPath('profile');
  const context = await playwright.chromium.launchPersistentContext(profile, {
    ...launchOptions,
    baseURL,
  });
  let page = await context.newPage();
  await openApp(page);
  await run(page, '.n = 0; .log = []; .last = {n: 0};');
  // The filler makes compaction fall among the crashes.
  await run(
    page,
    `assert(.log.len() == .n && .last.n == .n);
    .n += 1; .log.push({n: .n}); .filler = range(40).map(|| randstr(1000)); .last = .log[-1]; .n;`,
  );

  let acknowledged = 1;
  for (let round = 0; round < CRASHES; round++) {
    const results: number[] = [];
    page.on('console', (message) => {
      const [, value] = /^result: (.*)/s.exec(message.text()) ?? [];
      if (value !== undefined) results.push(Number(value));
    });
    const firstResult = page.waitForEvent('console', (it) => it.text().startsWith('result: '));
    runRepeatedly(page, Infinity).catch(() => {});
    await firstResult;
    // This only spreads the crashes over the stream.
    await page.waitForTimeout((round * 137) % 640);
    await crash(page);

    expect(results[0]).toBeGreaterThan(acknowledged);
    expect(results).toEqual(results.map((_, index) => results[0] + index));
    acknowledged = results.at(-1)!;
    page = await context.newPage();
    await openApp(page);
  }
  const check = `.n >= ${acknowledged} && .log.every(|entry, i| entry.n == i + 1);`;
  await expect(await run(page, check)).toHaveText('true');
  await context.close();
});

test('text typed just before the tab closes is there at the next visit', async ({
  page,
  context,
}) => {
  await openApp(page);
  await setCode(page, '// ');
  // No save gets through from here on, as when the tab goes first.
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('closing', 'AbortError');
    };
  });
  await page.keyboard.type('last words');
  await page.close();
  const next = await context.newPage();
  await openApp(next);
  await expect(editor(next)).toHaveText('// last words');
});

test('reads, previews and stopped runs write nothing', async ({ page }) => {
  await openApp(page);
  await run(page, '.n = 1;');
  const data = async () => (await storedRows(page)).filter((row) => !row.startsWith('files'));
  const before = await data();
  await expect(await run(page, '.n;')).toHaveText('1');
  await expect(await run(page, '.n += 1;', 'Preview')).toContainText('2');
  await setCode(page, `.n = 3; ${ENDLESS_LOOP}`);
  await button(page, 'Run').click();
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('cancelled_err');
  await expect(await run(page, '.n;')).toHaveText('1');
  expect(await data()).toEqual(before);
});

test('a worker that dies comes back by itself, with the data', async ({ page }) => {
  await openApp(page);
  await run(page, '.n = 41;');
  for (const die of ['close()', 'setTimeout(() => { throw new Error("a bug") })']) {
    const worker = page.workers().findLast((it) => it.url().includes('engine-worker'))!;
    await Promise.all([page.waitForEvent('worker'), worker.evaluate(die).catch(() => {})]);
    await expect(page.getByText('The engine stopped unexpectedly').first()).toBeVisible();
    await expect(await run(page, '.n + 1;')).toHaveText('42');
  }
});

test('a task that fell due while the page was closed fires once', async ({ page, context }) => {
  await openApp(page);
  const task = "task(datetime().move('hours', 1), || .n += 1)";
  await expect(await run(page, `.n = 0; ${task}; .n + tasks().len();`)).toHaveText('1');
  await expect(page.getByRole('treeitem', { name: 'n 0' })).toBeVisible();
  await page.goto('about:blank');
  // From here on, the engine's clock is two hours ahead.
  await context.route('**/engine-worker-*.js', async (route) => {
    const response = await route.fetch();
    const later = '{ const { now } = Date; Date.now = () => now() + 7_200_000; }';
    await route.fulfill({ response, body: later + (await response.text()) });
  });
  await openApp(page);
  await expect(page.getByRole('treeitem', { name: 'n 1' })).toBeVisible();
  await page.reload();
  await appIsReady(page);
  await expect(await run(page, '`{.n} {tasks().len()}`;')).toContainText('1 0');
});
