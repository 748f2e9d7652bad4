// The main paths, in order: each goes on where the one before it ended.
import assert from 'node:assert/strict';
import { ENDLESS_LOOP, Tab } from '../support/screen.js';

const PYTHON = `from timod import start_module, TiHandler
class Handler(TiHandler):
    async def on_config(self, conf): pass
    async def on_request(self, request):
        return request['n'] * 3
start_module('thrice', Handler())`;

async function run(tab, code, meanwhile) {
  await tab.type(code, true);
  await tab.until((screen) => screen.code === code.replaceAll('\n', ''));
  return (await tab.run(meanwhile)).trim();
}

/** Waits until this function, in the page, gives something. */
async function eventually(tab, find, argument) {
  let found;
  await tab.until(async () => (found = await tab.page.evaluate(find, argument)));
  return found;
}

/** By way of a blank page, since a change of the fragment alone loads nothing. */
async function load(tab, url) {
  await tab.page.goto('about:blank');
  await tab.page.goto(url);
}

function choose(tab, scope) {
  return tab.page.evaluate((scope) => {
    const select = document.querySelector('[aria-label=Scope]');
    select.value = scope;
    select.dispatchEvent(new Event('change', { bubbles: true }));
  }, scope);
}

/** In the page: runs the demo page's example that has this text, and gives its result once there is one. */
function exampleResult(text) {
  const example = [...document.querySelectorAll('thingsql-example')].find((it) =>
    (it.textContent + it.shadowRoot?.textContent).includes(text),
  );
  example?.scrollIntoView();
  const runButton = [...(example?.shadowRoot?.querySelectorAll('button') ?? [])].find(
    (button) => button.textContent.trim() === 'Run',
  );
  if (!runButton) return null;
  if (!example.dataset.clicked) runButton.click();
  example.dataset.clicked = 'yes';
  return example.shadowRoot.querySelector('[aria-label=Result]')?.textContent.trim();
}

export const PATHS = {
  async 'a run'({ tab, url }) {
    await tab.page.goto(url);
    await tab.opened();
    assert.match(await tab.run(), /Solaris/);
    await tab.type('.n = 6', true);
    await tab.page.typeAndRun('0 - 19;');
    await tab.until(({ result }) => result === '41');
  },

  async 'a reload'({ tab, url }) {
    await load(tab, url);
    assert.equal((await tab.opened()).code, '.n = 60 - 19;');
    assert.equal(await run(tab, '.n += 1;'), '42');
  },

  async 'Stop, of a run and of a task'({ tab }) {
    const stop = () => tab.until(({ canStop }) => canStop).then(() => tab.click('Stop'));
    assert.match(await run(tab, `.n = 0; ${ENDLESS_LOOP}`, stop), /cancelled_err/);
    await run(tab, `task(datetime(), || {${ENDLESS_LOOP}});`);
    await tab.until(({ banners }) => banners.includes('is held'));
    assert.equal(await run(tab, 'tasks().each(|task| task.del()); .n;'), '42');
  },

  async 'two tabs'({ tab, url, browser }) {
    const other = new Tab(await browser.newPage());
    await other.page.goto(url);
    await other.opened();
    assert.equal(await run(other, '.n += 1;'), '43');
    await tab.page.bringToFront();
    await tab.until(({ code }) => code === '.n += 1;');
    assert.equal(await tab.run(), '44');
    await tab.confirmed('is undone', () => tab.click('Undo run'));
    await other.page.bringToFront();
    assert.equal(await run(other, '.n;'), '43');
    await other.page.goto('about:blank');
    await tab.page.bringToFront();
  },

  async 'a JavaScript module'({ tab }) {
    await choose(tab, '@thingsdb');
    const code = 'export const onRequest = ({n}) => n * 2';
    await run(tab, `new_module('twice', 'twice.js'); deploy_module('twice', '${code}');`);
    assert.equal(await run(tab, 'twice({n: 21}).then(|answer| answer);'), '42');
  },

  async 'a Python module'({ tab }) {
    await run(tab, `new_module('thrice', 'thrice.py'); deploy_module('thrice', "${PYTHON}");`);
    assert.equal(await run(tab, 'thrice({n: 14}).then(|answer| answer);'), '42');
    await run(tab, "del_module('thrice');");
    await choose(tab, '//stuff');
  },

  async 'the diagram'({ tab }) {
    await run(tab, "set_type('Author', {name: 'str'}); set_type('Book', {by: 'Author?'});");
    await tab.page.evaluate(() => void (location.hash = '#/schema'));
    const boxes = await eventually(tab, () => {
      const drawn = [...document.querySelectorAll('.diagram-box')].filter(
        (box) => box.getBoundingClientRect().width > 50,
      );
      return drawn.length >= 2 && drawn.map((box) => box.textContent).join();
    });
    assert.match(boxes, /Author.*name/);
    await tab.page.evaluate(() => void (location.hash = '#/'));
    await tab.opened();
  },

  async 'a share link'({ tab }) {
    await run(tab, '.n * 2;');
    await tab.click('Share');
    const linkOver = (length) => {
      const link = document.querySelector('[role=dialog] :is(textarea, input[readonly])')?.value;
      return link?.length > length && link;
    };
    const plain = await eventually(tab, linkOver, 0);
    await tab.page.evaluate(() =>
      [...document.querySelectorAll('[role=dialog] label')]
        .find((it) => /Include the data/.test(it.textContent))
        .click(),
    );
    await load(tab, await eventually(tab, linkOver, plain.length));
    await tab.until(({ code, footer }) => code && footer.includes('in memory only'));
    assert.equal(await tab.run(), '86');
  },

  async 'a lesson'({ tab, url }) {
    await load(tab, `${url}#/learn`);
    await tab.until(({ code }) => code);
    await tab.type('price = 90.0; price * 0.25', true);
    await tab.until(({ code }) => code.startsWith('price = 90.0'));
    await tab.click('Run');
    await eventually(tab, () => document.body.textContent.includes('Goal reached'));
  },

  async 'an embed'({ tab, url }) {
    await tab.page.goto(`${url}demo.html`);
    assert.match(await eventually(tab, exampleResult, 'x * 2'), /\[\s*2,\s*4,\s*6\s*\]/);
  },
};
