// Examples on pages as real manuals have them: restyled by scripts, and written to be read in order.
import { expect, type Locator } from '@playwright/test';
import { button, editor, result } from './support/app.ts';
import { element, expectRun, GENERATORS, POLICY, test } from './support/docs-page.ts';

const { hugo } = GENERATORS;
const LONG = "'one two three four five six seven eight nine ten eleven twelve thirteen'.len();";

/** Whether all of the code shows, clear of the buttons. */
function isReadable(example: Locator): Promise<boolean> {
  return editor(example).evaluate((textbox) => {
    const range = new Range();
    range.selectNodeContents(textbox);
    const text = range.getBoundingClientRect();
    const root = textbox.getRootNode() as ShadowRoot;
    const tools = root.querySelector('.tools')!.getBoundingClientRect();
    return text.right <= tools.right && text.bottom <= tools.top + 1;
  });
}

test('an example follows what a highlighter and a narrow screen do to its block', async ({
  page,
  docs,
}) => {
  const styles = `<style>
    pre { position: relative; white-space: pre-wrap }
    code.hljs { display: block; padding: 20px }
    .copy-it { position: absolute; top: 0; right: 0; padding: 4px }</style>`;
  const highlight = () =>
    page.evaluate(() => {
      document.querySelector('code')!.className = 'hljs language-thingsdb';
      for (const code of document.querySelectorAll('code')) {
        code.classList.add('hljs');
        const copy = Object.assign(document.createElement('span'), { className: 'copy-it' });
        copy.onclick = () => (document.title = code.innerText);
        code.after(copy);
      }
    });
  const end = async () => (await page.locator('#end').boundingBox())!.y;
  const body = `${styles}<pre><code>make install</code></pre>${hugo('thingsdb', LONG)}${element(LONG)}`;
  const policy = POLICY.replace("style-src 'self'", "$& 'unsafe-inline'");
  const phone = { width: 360, height: 800 };

  await page.route('**/embed.js', (route) => route.abort());
  await page.setViewportSize(phone);
  await docs.open(body, { policy });
  await highlight();
  const before = await end();

  await page.unrouteAll();
  await page.setViewportSize({ width: 1200, height: 800 });
  await page.reload();
  await expect(button(page, 'Run')).toHaveCount(2);
  await highlight();
  await page.setViewportSize(phone);
  for (const index of [0, 1]) await expect.poll(() => isReadable(docs.example(index))).toBe(true);
  expect(await end()).toBe(before);
  await expect(button(page, 'Run')).toHaveCount(2);

  await editor(docs.example()).click();
  await expect(page.locator('.cm-editor')).toBeVisible();
  expect([await isReadable(docs.example()), await end()]).toEqual([true, before]);
  await page.locator('.copy-it').nth(1).click();
  await expect(page).toHaveTitle(LONG);

  // A block that was guessed at before the script saw it, and one that the generator highlighted.
  await page.evaluate(() => {
    const block = (code) => `<pre><code class="hljs language-thingsdb">${code}</code></pre>`;
    document.querySelector('main')!.innerHTML = block('ls') + block('1;');
    Object.assign(document.querySelector('code')!, { secondBest: { language: 'bash' } });
  });
  await expect(editor(page)).toHaveText(['1;']);
  expect(docs.complaints).toEqual([]);
});

test('an example that continues earlier ones offers to run those first', async ({ docs }) => {
  await docs.open(
    hugo('thingsdb,should_pass', "set_type('Pet', {legs: 'int'});") +
      hugo('thingsdb,should_err', "del_type('Pet'); 1 / 0;") +
      element("new_procedure('cat', || Pet{legs: .legs});", '', '.legs = 4;') +
      hugo('thingsdb', 'cat().legs;') +
      hugo('thingsdb', "set_type('Pet', {wings: 'int'}); cat(); dog();") +
      hugo('thingsdb', "new_procedure('two', || 2);") +
      hugo('thingsdb,json_response', "new_type('Pet'); two();") +
      hugo('json', '2'),
  );
  const [chained, mistaken, clashing] = [3, 4, 6].map((index) => docs.example(index));
  const offer = (example: Locator) => button(example, 'Run those first');

  await expectRun(chained, /lookup_err/);
  await offer(chained).click();
  await expect(result(chained)).toHaveText('4');
  await expect(chained.getByRole('status')).toContainText('after 2 earlier examples');
  await editor(chained).fill('cat().legs * 2;');
  await expectRun(chained, '8');
  await button(chained, 'Reset').click();
  await expectRun(chained, /lookup_err/);

  await expectRun(mistaken, /lookup_err/);
  await expect(offer(mistaken)).toHaveCount(0);

  await expectRun(clashing, /lookup_err/);
  await offer(clashing).click();
  await expect(clashing.getByRole('status').first()).toHaveText('Matches the documented answer');
});
