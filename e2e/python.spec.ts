// A start of Python takes seconds, so each test does much with one.
import { expect } from '@playwright/test';
import sirv from 'sirv';
import { appIsReady, button, openPanel, result, run, scopeSelect, setCode } from './support/app.ts';
import { element, expectRun, MODULE_POLICY, test } from './support/docs-page.ts';
import { startHost } from './support/host.ts';
import { deploy, openWithModules, replaceText, startListener } from './support/modules.ts';

test.slow();

const GREETING = `from timod import LookupError, TiHandler, ValueError, start_module

WISHES = {'en': 'Hello {}, enjoy this day!!', 'nl': 'Hallo {}, geniet van deze dag!!'}

class Greeter(TiHandler):
    wish = WISHES['en']

    async def on_config(self, conf):
        if conf.get('lang') not in WISHES:
            raise ValueError('no such language')
        self.wish = WISHES[conf['lang']]

    async def on_request(self, request):
        if 'name' not in request:
            raise LookupError('whom?')
        return self.wish.format(request['name'])

if __name__ == '__main__':
    start_module('greeting', Greeter())
`;
const GREET = "future({module: 'greeting', name: 'Arthur Dent'}).then(|greet| greet);";
const STATUS = "module_info('greeting').load().status;";

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test("the tutorial's steps give its greetings, with one download, and then offline", async ({
    page,
    context,
  }) => {
    const serveFile = sirv('dist/site', { dev: true });
    let downloads = 0;
    let answerRuntime = (response) => response.end('<html>Please log in</html>');
    const host = await startHost((request, response) => {
      if (!request.url!.includes('/python/')) return serveFile(request, response);
      downloads++;
      answerRuntime(response, () => serveFile(request, response));
    });
    try {
      await page.goto(host.origin);
      await appIsReady(page);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      await scopeSelect(page).selectOption('@thingsdb');
      await expect(
        await run(page, `new_module('greeting', 'greeting.py'); ${STATUS}`),
      ).toContainText('module not installed');
      expect(downloads).toBe(0);

      const deployIt = `deploy_module('greeting', "${GREETING}");`;
      await expect(await run(page, deployIt + GREET)).toContainText('could not be downloaded');
      const held = new Promise<() => void>(
        (resolve) => (answerRuntime = (_, serve) => resolve(serve)),
      );
      await expect(await run(page, deployIt + STATUS)).toContainText('running');
      await expect(page.getByRole('progressbar', { name: 'Python' })).toContainText('Downloading');
      (await held)();
      await expect(await run(page, GREET)).toContainText('Hello Arthur Dent, enjoy this day!!');
      await expect(page.getByRole('progressbar', { name: 'Python' })).toBeHidden();
      await expect(
        await run(page, `set_module_conf('greeting', {lang: 'nl'}); ${GREET}`),
      ).toContainText('Hallo Arthur Dent, geniet van deze dag!!');
      expect(downloads).toBe(2);
    } finally {
      await host.close();
    }
    await context.setOffline(true);
    await page.reload();
    await appIsReady(page);
    await expect(await run(page, GREET)).toContainText('Hallo Arthur Dent, geniet van deze dag!!');
  });
});

const PROBE = `import asyncio, js, logging, random, socket, sys, timod, urllib.request
sys.number = getattr(sys, 'number', random.randrange(10 ** 9))

async def settled(promise):
    while not promise.done(): await asyncio.sleep(0.01)
    promise.result()

def xhr(url):
    request = js.XMLHttpRequest.new()
    request.open('GET', url, False)
    request.send()

class Probe(timod.TiHandler):
    async def on_config(self, conf): pass
    async def on_request(self, request):
        if request['do'] == 'wait': logging.info('waiting'); await asyncio.sleep(999)
        if request['do'] == 'loop': logging.info('looping')
        while request['do'] == 'loop': pass
        if request['do'] == 'fail': 1 / 0
        if request['do'] == 'number': return f'interpreter {sys.number}.'
        url, reached = request['url'], []
        for name, attempt in {
            'urllib': lambda: urllib.request.urlopen(url + 'urllib', timeout=1).read(),
            'fetch': lambda: settled(js.fetch(url + 'fetch')),
            'xhr': lambda: xhr(url + 'xhr'),
            'indexedDB': lambda: js.indexedDB.open('probe'),
            'caches': lambda: settled(js.caches.keys()),
            'files': lambda: settled(js.navigator.storage.getDirectory()),
            'control': lambda: settled(js.Promise.resolve(1)),
        }.items():
            try:
                if asyncio.iscoroutine(outcome := attempt()): await outcome
                reached.append(name)
            except Exception: pass
        try: js.WebSocket.new(url.replace('http', 'ws') + 'socket')
        except Exception: pass
        return f'origin {js.origin}, reached: {reached}'

timod.start_module('probe', Probe())`;

test('an interpreter is sandboxed, and outlives all but an endless loop', async ({ page }) => {
  const panel = await openWithModules(page);
  const ask = (what: string, more = '') => `probe({do: '${what}', ${more}}).then(|text| text);`;
  const interpreter = async (how?: 'Preview') =>
    /interpreter \d+\./.exec(await (await run(page, ask('number'), how)).innerText())![0];
  const stopDuring = async (what: string) => {
    await setCode(page, ask(what));
    await button(page, 'Run').click();
    await expect(panel).toContainText(`console INFO:root:${what}ing`);
    await button(page, 'Stop').click();
  };
  await run(page, deploy('probe', PROBE, 'py'));

  const { url, heard, close } = await startListener();
  try {
    await expect(await run(page, ask('probe', `url: '${url}'`))).toContainText(
      "origin null, reached: ['control']",
    );
    await page.evaluate((url) => fetch(`${url}from-the-page`), url);
    expect(heard).toEqual(['/from-the-page']);
  } finally {
    close();
  }

  const first = await interpreter();
  expect(await interpreter('Preview')).toBe(first);
  await run(page, "new_collection('undone');");
  await button(page, 'Undo run').click();
  expect(await interpreter()).toBe(first);
  await stopDuring('wait');
  expect(await interpreter()).toBe(first);
  await stopDuring('loop');
  expect(await interpreter()).not.toBe(first);
  await expect(page.locator('iframe[sandbox]')).toHaveCount(1);

  await expect(await run(page, ask('fail'))).toContainText('ZeroDivisionError');
  await expect(await openPanel(page, 'Modules')).toContainText('File "probe.py", line 19');
  await button(panel, 'Edit handler').click();
  const keyword = page.getByRole('textbox', { name: 'Handler' }).getByText('def', { exact: true });
  await expect(keyword.first()).toHaveAttribute('class', /./);
  await replaceText(page, 'Handler', 'import numpy');
  await button(page, 'Deploy').click();
  await expect(panel).toContainText('Not running: the Python package `numpy` is not available');
});

test('an embedded example runs Python under the policy that the docs give', async ({
  page,
  docs,
}) => {
  const body = element(GREET, 'scope="@t"', deploy('greeting', GREETING, 'py'));
  await docs.open(body, { policy: MODULE_POLICY });
  await button(docs.example(), 'Run').click();
  await expect(result(docs.example())).toContainText('Python', { timeout: 30_000 });
  await expect(result(docs.example())).toContainText('Hello Arthur Dent', { timeout: 60_000 });
  await expectRun(docs.example(), '"Hello Arthur Dent, enjoy this day!!"');
  expect(docs.complaints).toEqual([]);
  expect(await page.evaluate(() => caches.keys())).toEqual([]);
});
