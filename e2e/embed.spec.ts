import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { appIsReady, button, editor, result, run, scopeSelect } from './support/app.ts';
import { element, expectRun, GENERATORS, MODULE_POLICY, test } from './support/docs-page.ts';

const { hugo, docusaurus } = GENERATORS;
const ENDLESS = 'r = range(1000); for (a in r) for (b in r) for (c in r) for (d in r) nil;';

test('the blocks of all four generators run, under the strict policy', async ({ page, docs }) => {
  const code =
    '// json_response, @t\n// a comment ends at its line\n[1 < 2, has_collection("stuff")];';
  const labels = ['thingsdb', 'thingsql', 'ti', 'thingsdb'];
  const blocks = Object.values(GENERATORS).map(
    (fence, index) =>
      fence(labels[index], code) + fence('json', '[true, true]') + fence('tiger', 'x'),
  );
  await docs.open(blocks.join(''));
  await expect(page.locator('thingsql-example')).toHaveCount(4);
  for (const index of blocks.keys()) {
    await expectRun(docs.example(index), '[true, true]');
    await expect(docs.example(index).getByRole('status')).toHaveText(
      'Matches the documented answer',
    );
  }
  expect(docs.complaints).toEqual([]);
});

test("a label's mode and scope are followed", async ({ page, docs }) => {
  await docs.open(
    hugo('thingsdb,json_response', '({a: 1.0, b: 9007199254740993});') +
      hugo('json', '{"b": 9007199254740993, "a": 2}') +
      hugo('thingsdb,should_err', 'log("hi");\n.absent;') +
      hugo('thingsdb,should_pass,@n', 'is_str(node_info().load().version);') +
      hugo('thingsdb,syntax_only', 'list[start:stop]'),
  );
  await expectRun(docs.example(0), '{"a": 1.0, "b": 9007199254740993}');
  await expect(docs.example(0).getByRole('status')).toContainText('at .a: expected 2, got 1.0');
  await expectRun(docs.example(1), /^hi.*lookup_err.*line 2/);
  await expect(docs.example(1).getByRole('status')).toHaveText('Fails, as documented');
  await expectRun(docs.example(2), 'true');
  await expect(button(page, 'Run')).toHaveCount(3);
  await expect(page.getByText('list[start:stop]')).toBeVisible();
});

test('nothing moves, and the page stays whole if the script fails', async ({ page, docs }) => {
  const blocks = [...Object.values(GENERATORS), (_label, code) => element(code)];
  const body = blocks.map(
    (fence) => `${fence('ti', '1;')}${fence('ti', 'a = 1;\n\na;')}<p>Text</p>`,
  );
  const places = () =>
    page.locator('p').evaluateAll((all) => all.map((p) => p.getBoundingClientRect().y + scrollY));

  await page.route('**/embed.js', (route) => route.abort());
  await docs.open(body.join(''));
  await expect(page.locator('pre:visible')).toHaveCount(10);
  const before = await places();

  await page.unrouteAll();
  await page.reload();
  await expect(button(page, 'Run')).toHaveCount(10);
  expect(await places()).toEqual(before);
  await editor(docs.example(1)).click();
  await expect(page.locator('.cm-editor')).toBeVisible();
  expect(await places()).toEqual(before);
});

test('nothing moves in a grid, a row or the end of a note either', async ({ page, docs }) => {
  const pair = hugo('ti', '1;') + hugo('ti', '2;');
  const body = ['grid', 'row', 'note'].map(
    (name) => `<div class="${name}">${pair}</div><p>Text</p>`,
  );
  const places = (selector) =>
    page
      .locator(selector)
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

  await page.route('**/embed.js', (route) => route.abort());
  await docs.open(body.join(''));
  const before = await places('pre, p');
  await page.unrouteAll();
  await page.reload();
  await expect(button(page, 'Run')).toHaveCount(6);
  expect(await places('.frame, p')).toEqual(before);
});

test('fifty examples load one small file, share one worker and store nothing', async ({
  page,
  docs,
  context,
}) => {
  const scripts: string[] = [];
  page.on('request', (request) => request.url().endsWith('.js') && scripts.push(request.url()));
  const code = (n) => `.n = .get('n', 0) + ${n};`;
  await docs.open(Array.from({ length: 50 }, (_, n) => hugo('thingsdb', code(n))).join(''));
  await expect(button(page, 'Run')).toHaveCount(50);
  await docs.example(49).hover();
  expect(scripts.filter((url) => !/embed\.js/.test(url))).toEqual([]);
  expect(page.workers()).toHaveLength(0);

  await expectRun(docs.example(7), '7');
  await button(page, 'Run').evaluateAll((all) => all.forEach((each: HTMLElement) => each.click()));
  await expect(result(page)).toHaveText(Array.from({ length: 50 }, (_, n) => String(n)));
  expect(page.workers()).toHaveLength(1);
  expect(await context.storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

test('typing is kept while the editor loads, and Reset undoes it', async ({ page, docs }) => {
  await docs.open(
    hugo('thingsdb,json_response', '20') + hugo('json', '20') + element('1;', 'readonly'),
  );
  const example = docs.example();
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route('**/assets/**', (route) => held.then(() => route.continue()));
  await page.evaluate(() => addEventListener('keydown', ({ key }) => (document.title += key)));

  await editor(example).click();
  await page.keyboard.press('Home');
  await page.keyboard.type('44 /');
  letThrough();
  await expect(example.locator('.cm-editor')).toBeVisible();
  await page.keyboard.type(' 2 + ');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(result(example)).toHaveText('42');
  await expect(example.getByRole('status')).toHaveCount(0);
  await expect(page).toHaveTitle('Docs');

  await editor(example).fill('1 + .absent');
  await expectRun(example, /lookup_err/);
  await expect(example.locator('.cm-runError')).toContainText('absent');
  await button(example, 'Reset').click();
  await expect(editor(example)).toHaveText('20');
  await expect(result(example)).toBeEmpty();

  await editor(docs.example(1)).pressSequentially('x');
  await expectRun(docs.example(1), '1');
  expect(docs.complaints).toEqual([]);
});

test('input that comes before the editor has heard of the selection replaces it cleanly', async ({
  page,
  docs,
}) => {
  await docs.open(hugo('thingsdb', '44 / 2'));
  const example = docs.example();
  await editor(example).click();
  await expect(example.locator('.cm-editor')).toBeVisible();
  await page.evaluate(() =>
    addEventListener('selectionchange', (event) => event.stopImmediatePropagation(), true),
  );
  await editor(example).fill('1 + 2');
  await expectRun(example, '3');
  expect(docs.complaints).toEqual([]);
});

test('a group carries its data from block to block, and no further', async ({ docs }) => {
  await docs.open(
    element('.stock -= 1;', 'group="shop" scope="//shop"', '.stock = 3;') +
      hugo('thingsdb,group=shop,//shop', '.stock * 10;') +
      element('has_collection("shop");', 'group="other" scope="@t"') +
      '<thingsql-example group="steps"><pre data-setup hidden>.b = 5;</pre><pre>.a = .b + 1;</pre></thingsql-example>' +
      element('.a * 7;', 'group="steps"'),
  );
  await expectRun(docs.example(1), '30');
  await expectRun(docs.example(0), '2');
  await expectRun(docs.example(0), '1');
  await expectRun(docs.example(1), '10');
  await expectRun(docs.example(2), 'false');
  await button(docs.example(0), 'Reset').click();
  await expectRun(docs.example(1), '30');

  await expectRun(docs.example(4), /lookup_err/);
  await button(docs.example(4), 'Start from the first').click();
  await expect(result(docs.example(4))).toHaveText('42');
});

test('an endless loop holds up no other example, and Stop leaves no trace', async ({
  page,
  docs,
}) => {
  await docs.open(
    element('.n += 1;', 'group="g"', '.n = 0;') +
      element(`.n = 100; ${ENDLESS}`, 'group="g"') +
      element('6 * 7;') +
      element('1;', '', '1 / 0;'),
  );
  await expectRun(docs.example(0), '1');
  await button(docs.example(1), 'Run').click();
  await expect(button(docs.example(1), 'Stop')).toBeVisible();
  await expectRun(docs.example(2), '42');
  await button(docs.example(1), 'Stop').click();
  await expect(result(docs.example(1))).toHaveText('Stopped.');
  await expectRun(docs.example(0), '2');
  await expect.poll(() => page.workers().length).toBe(1);
  await expectRun(docs.example(3), /zero_div_err.*set-up/);
});

test('blocks are upgraded after client-side navigation', async ({ page, docs }) => {
  const counter = element('.n += 1;', 'group="g"', '.n = 0;');
  await docs.open(counter + hugo('thingsdb', '1;'));
  await expectRun(docs.example(), '1');
  // A framework removes a block through the parent that it knows, or changes it in place.
  await page.evaluate(() => (document.querySelector('code')!.firstChild!.nodeValue = '2;'));
  await expectRun(docs.example(1), '2');
  await page
    .locator('main')
    .evaluate((main) => void main.removeChild(main.querySelector('main > pre')!));
  await expect(page.locator('thingsql-example')).toHaveCount(1);

  await page
    .locator('main')
    .evaluate((main, html) => (main.innerHTML = html), docusaurus('ti', '3;') + counter);
  await expectRun(docs.example(0), '3');
  await expectRun(docs.example(1), '1');
  expect(docs.complaints).toEqual([]);
});

test('without data-upgrade only elements run, and a refused worker is explained', async ({
  page,
  docs,
}) => {
  const policy = "default-src 'self'; script-src https://example.org";
  await docs.open(hugo('thingsdb', '1;') + '<thingsql-example>2;</thingsql-example>', {
    tag: 'async',
    policy,
  });
  await expect(editor(page)).toHaveText('2;');
  await expectRun(docs.example(), /could not start.*security policy/);
});

test("an example follows the page's theme, and passes axe in both", async ({ page, docs }) => {
  await docs.open(hugo('thingsdb', "// Note\nif (true) [str(1), 'a'];"));
  await expectRun(docs.example(), '["1", "a"]');
  for (const [theme, background] of [
    ['light', 'rgb(244, 244, 244)'],
    ['dark', 'rgb(34, 34, 34)'],
  ]) {
    await page.evaluate((name) => (document.documentElement.className = name), theme);
    await expect(page.locator('.frame')).toHaveCSS('background-color', background);
    await expect(page.locator('.frame')).toHaveCSS('color-scheme', theme);
    const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
    expect(violations.map(({ id }) => id)).toEqual([]);
  }
});

test('Open in playground brings the code, the scope and the set-up data', async ({
  docs,
  context,
}) => {
  await docs.open(element('.stock -= 1;', 'scope="@:shop"', '.stock = 3;'));
  const opening = context.waitForEvent('page');
  await button(docs.example(), 'Open in playground').click();
  const tab = await opening;
  await appIsReady(tab);
  await expect(editor(tab)).toHaveText('.stock -= 1;');
  await expect(scopeSelect(tab)).toHaveValue('//shop');
  await expect(await run(tab)).toContainText('2');
});

test('a module runs under the policy that the docs give for it', async ({ page, docs }) => {
  const setup = `new_module('twice', 'twice.js');
    deploy_module('twice', 'export default { onRequest: ({ n }) => 2 * n };');`;
  const body = element("future({module: 'twice', n: 21}).then(|n| n);", 'scope="@t"', setup);
  await docs.open(body, { policy: MODULE_POLICY });
  const sandbox = page.waitForRequest(/sandbox-.*\.html/);
  await expectRun(docs.example(), '42');
  expect(docs.complaints).toEqual([]);

  // The sandbox's page must do nothing where it has the playground's own origin.
  const url = (await sandbox).url();
  const answers = await page.evaluate(async (url) => {
    const heard: string[] = [];
    for (const name of ['plain', 'sandboxed']) {
      const frame = Object.assign(document.createElement('iframe'), { src: url });
      if (name === 'sandboxed') frame.sandbox.add('allow-scripts');
      await new Promise((resolve) => (document.body.appendChild(frame).onload = resolve));
      const { port1, port2 } = new MessageChannel();
      const answered = new Promise(
        (resolve) => (port1.onmessage = () => resolve(heard.push(name))),
      );
      frame.contentWindow!.postMessage('postMessage(1)', '*', [port2]);
      if (name === 'sandboxed') await answered;
    }
    return heard;
  }, url);
  expect(answers).toEqual(['sandboxed']);
});

test('the examples of the demo page work', async ({ page }) => {
  await page.goto('demo.html');
  const answers = [
    '[2, 4, 6]',
    /"decade": 1960/,
    '2',
    '"Lamps left: 2"',
    /zero_div_err/,
    null,
    '"Hello Ada"',
  ];
  const examples = page.locator('thingsql-example');
  await expect(examples).toHaveCount(answers.length);
  for (const [index, answer] of answers.entries()) {
    if (answer) await expectRun(examples.nth(index), answer);
  }
});
