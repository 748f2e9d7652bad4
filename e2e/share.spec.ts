import { randomBytes } from 'node:crypto';
import { expect, test, type Page } from '@playwright/test';
import { takeSnapshot, Engine, connectLocally } from '../src/engine/index.ts';
import { joinSnapshot } from '../src/storage/envelope.ts';
import { encodeShareFragment } from '../src/storage/share-link.ts';
import {
  appIsReady,
  button,
  editor,
  openApp,
  result,
  run,
  scopeSelect,
  setCode,
} from './support/app.ts';

const linkBox = (page: Page) => page.getByRole('textbox', { name: 'Share link', exact: true });
const fragmentFor = (text: string, scope = '//stuff') =>
  encodeShareFragment({
    files: [
      { name: 'a.ti', text: '1;' },
      { name: 'b.ti', text },
    ],
    active: 1,
    scope,
  });

async function linkWithData(page: Page): Promise<string> {
  await button(page, 'Share').click();
  const plain = await linkBox(page).inputValue();
  await page.getByRole('checkbox', { name: /Include the data/ }).check();
  await expect
    .poll(async () => (await linkBox(page).inputValue()).length)
    .toBeGreaterThan(plain.length);
  return linkBox(page).inputValue();
}

test('a link opens in a fresh profile with its code and data, and runs nothing', async ({
  page,
  browser,
}) => {
  await openApp(page);
  await run(page, '.n = 41;');
  await setCode(page, '.n += 1; // é <b>');
  const link = await linkWithData(page);
  await expect(page.getByRole('textbox', { name: 'Embed snippet' })).toHaveValue(
    /embed\.js.*<thingsql-example scope="\/\/stuff">\s*<pre>\.n \+= 1; \/\/ é &lt;b&gt;<\/pre>/s,
  );

  const visitor = await browser.newPage();
  await visitor.goto(link);
  await appIsReady(visitor);
  await expect(editor(visitor)).toHaveText('.n += 1; // é <b>');
  await expect(result(visitor)).not.toContainText('42');
  await expect(await run(visitor)).toContainText('42');
  await visitor.close();
});

test("a task that is due in a link's data waits for the visitor's first run", async ({ page }) => {
  const engine = new Engine({ setTimer: () => () => {} });
  await connectLocally(engine).query(
    '//stuff',
    ".state = 'waiting'; task(datetime(), || .state = 'fired');",
  );
  const files = [{ name: 'a.ti', text: '.state;' }];
  const data = joinSnapshot(takeSnapshot(engine));
  await openApp(page, await encodeShareFragment({ files, active: 0, scope: '//stuff', data }));
  await expect(await run(page)).toContainText('waiting');
  await expect.poll(async () => (await run(page)).innerText()).toContain('fired');
});

test("a link cannot touch the visitor's own work", async ({ page }) => {
  await openApp(page);
  await run(page, ".mine = 'safe';");
  await page.goto(`./${await fragmentFor('.keys().len() + (.mine = 1000);')}`);
  await expect(editor(page)).toContainText('.mine = 1000');
  await expect(await run(page)).toContainText(/1,?000/);

  await openApp(page);
  await expect(editor(page)).toHaveText(".mine = 'safe';");
  await expect(await run(page, '.mine')).toContainText('safe');
});

test('a link brings its scope, and a visitor can keep it', async ({ page }) => {
  await openApp(page, await fragmentFor('collection_info("stuff").load().name;', '@t'));
  await expect(scopeSelect(page)).toHaveValue('@thingsdb');
  await page.goto(`./${await fragmentFor('.kept = 7;', '//shop')}`);
  await expect(scopeSelect(page)).toHaveValue('//shop');
  await run(page);
  await page.getByRole('button', { name: /^Keep/ }).click();
  await expect(page).not.toHaveURL(/share=/);
  await page.reload();
  await appIsReady(page);
  await expect(await run(page, '.kept * 6')).toContainText('42');
});

test('a cut-off link says so, and the playground still opens', async ({ page }) => {
  await openApp(page, (await fragmentFor('6 * 7;')).slice(0, -5));
  await expect(page.getByText('This link is cut off.')).toBeVisible();
  await expect(await run(page, '6 * 7')).toContainText('42');
});

test('a long link comes with a warning and the workspace file', async ({ page }) => {
  await openApp(page);
  await setCode(page, '1;');
  await button(page, 'Share').click();
  await expect(linkBox(page)).toHaveValue(/#share=1\./);
  await expect(button(page, 'Save workspace file')).toHaveCount(0);
  await page.keyboard.press('Escape');

  await setCode(page, `'${randomBytes(2000).toString('hex')}';`);
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('more than 2,000');
  const saving = page.waitForEvent('download');
  await button(page, 'Save workspace file').click();
  expect((await saving).suggestedFilename()).toMatch(/\.thingsql$/);
});
