import { expect, test, type Locator } from '@playwright/test';
import { appIsReady, button, openPanel, result, run, setCode } from './support/app.ts';
import {
  addBundled,
  deploy,
  openWithModules,
  replaceText,
  startListener,
} from './support/modules.ts';

test('the greeting module is added, configured and edited, and survives a reload', async ({
  page,
}) => {
  const panel = await openWithModules(page);
  await addBundled(page, 'greeting');
  await button(panel, 'Try it').click();
  await expect(result(page)).toContainText('Hello Iris');
  await expect(panel).toContainText(/request 80 Pid 1 \{"name": "Iris"\}/);
  await expect(panel).toContainText(/response 81 Pid 1 "Hello Iris" [\d.]+ m?s/);

  await button(panel, 'Configure').click();
  await replaceText(page, 'Configuration', '{"lang": ');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible();
  await replaceText(page, 'Configuration', '{"lang": "nl"}');
  await button(page, 'Save').click();
  await expect(await run(page, "greeting({name: 'Iris'}).then(|text| text);")).toContainText(
    'Hallo Iris',
  );
  await expect(await run(page, 'greeting({});')).toContainText('lookup_err');

  await page.reload();
  await appIsReady(page);
  await expect(await run(page, "greeting({name: 'Cato'}).then(|text| text);")).toContainText(
    'Hallo Cato',
  );

  await button(await openPanel(page, 'Modules'), 'Edit handler').click();
  await expect(page.getByRole('textbox', { name: 'Handler' })).toContainText('GREETINGS');
  await replaceText(
    page,
    'Handler',
    "export default { onRequest(r) { console.log('got', r); return 'Hoi'; } };",
  );
  await button(page, 'Deploy').click();
  await expect(await run(page, undefined, 'Preview')).toContainText('Hoi');
  await expect(await run(page)).toContainText('Hoi');
  await expect(panel).toContainText('console got {"name":"Cato"}');
});

test('replies find their futures in any order', async ({ page }) => {
  const panel = await openWithModules(page);
  await addBundled(page, 'mock');
  const code = `order = [];
    ['Oslo', 'Cairo'].each(|city| mock({city:, load: true}, order, city).then(|reply, order, city| {
        order.push(\`{city} {reply.celsius}\`);
    }));
    order;`;
  await expect(await run(page, code)).toContainText(/Cairo 31.*Oslo 4/s);
  await expect(panel).toContainText(/response 81 Pid 2.*response 81 Pid 1/s);
});

const FAULTY = `export default {
  onPackage({pid, data}) {
    if (data.fault == 'throw') null.property;
    if (data.fault == 'garbage') return timod.writeResponseRaw(pid, new Uint8Array([0xc1]));
    if (data.fault == 'noise') return postMessage(new Uint8Array(16));
    if (data.fault == 'crash') return void setTimeout(() => { throw new Error('gone'); });
    if (data.fault == 'stuck') for (console.log('spinning');;);
    if (data.fault == 'pid') timod.writeResponse(pid + 100, 'stray');
    timod.writeResponse(pid, 'fine');
  },
};`;

test('a faulty module hurts only its own futures', async ({ page }) => {
  const panel = await openWithModules(page);
  const ask = (fault: string): Promise<Locator> => run(page, `faulty({fault: '${fault}'});`);
  await run(
    page,
    deploy('faulty', FAULTY) + deploy('sound', "export const onRequest = () => 'sound';"),
  );

  await expect(await ask('throw')).toContainText(/operation_err.*TypeError.*line 3/s);
  await expect(await ask('garbage')).toContainText('bad_data_err');
  await expect(await ask('pid')).toContainText('fine');
  await expect(panel).toContainText('no open request has Pid 103');
  await expect(await ask('noise')).toContainText('cancelled_err');
  await expect(await ask('none')).toContainText('fine');

  await setCode(page, "faulty({fault: 'stuck'});");
  await button(page, 'Run').click();
  await expect(panel).toContainText('spinning');
  await button(panel, 'Restart').click();
  await expect(result(page)).toContainText(/cancelled_err.*restarted/s);

  await button(page, 'Run').click();
  await button(page, 'Stop').click();
  await expect(await ask('none')).toContainText('fine');

  for (let crashes = 0; crashes < 4; crashes++) {
    await expect(await ask('crash')).toContainText(/cancelled_err.*gone/s);
  }
  await expect(panel).toContainText('Not running: too many restarts');
  await expect(await ask('none')).toContainText('operation_err');
  await expect(await run(page, 'sound({});')).toContainText('sound');
  await expect(page.locator('iframe[sandbox]')).toHaveCount(1);
});

test('module code reaches neither the network nor storage', async ({ page }) => {
  const { url, heard, close } = await startListener();
  const probe = `
    const opens = (source) => new Promise((resolve, reject) => {
      source.onopen = source.onsuccess = source.onload = source.onmessage = resolve;
      source.onerror = reject;
    });
    const attempts = (url) => ({
      fetch: () => fetch(url + 'fetch', {mode: 'no-cors'}),
      xhr() { const xhr = new XMLHttpRequest(); xhr.open('GET', url + 'xhr'); xhr.send(); return opens(xhr); },
      socket: () => opens(new WebSocket(url.replace('http', 'ws'))),
      events: () => opens(new EventSource(url + 'events')),
      script: () => importScripts(url + 'script'),
      module: () => import(url + 'module'),
      worker: () => opens(new Worker('data:text/javascript,fetch(' + JSON.stringify(url) + ').then(() => postMessage(1), reportError)')),
      indexedDB: () => opens(indexedDB.open('probe')),
      caches: () => caches.keys(),
      files: () => navigator.storage.getDirectory(),
      control: () => 'works',
    });
    export async function onRequest({url}) {
      const reached = [];
      for (const [name, attempt] of Object.entries(attempts(url))) {
        try { await attempt(); reached.push(name); } catch (error) { error.preventDefault?.(); }
      }
      return 'origin ' + origin + ', reached: ' + reached.join() + '.';
    }`;
  try {
    await openWithModules(page);
    await run(page, deploy('probe', probe));
    await expect(await run(page, `probe({url: '${url}'}).then(|text| text);`)).toContainText(
      'origin null, reached: control.',
    );
    await page.evaluate((url) => fetch(`${url}from-the-page`), url);
    expect(heard).toEqual(['/from-the-page']);
  } finally {
    close();
  }
});

test('a module from GitHub gets a stand-in, and any module a module.json', async ({ page }) => {
  const panel = await openWithModules(page);
  const chooseModule = (name: string) =>
    panel.getByRole('combobox', { name: 'Module', exact: true }).selectOption(name);
  await run(
    page,
    `new_module('requests', 'github.com/thingsdb/module-go-requests');
    new_module('thingsdb', 'github.com/thingsdb/module-go-thingsdb');
    ${deploy('weather', 'export const onRequest = ({ city, days }) => `${city}: dry for ${days}`;')}`,
  );
  const get = "requests.get('https://example.org/a').then(|res| res.load().status);";
  await expect(await run(page, get)).toContainText('offers a stand-in');
  await button(panel, 'Use a stand-in').click();
  await expect(panel).toContainText(
    'This is a stand-in for github.com/thingsdb/module-go-requests',
  );
  await expect(await run(page)).toContainText('200 OK');
  await expect(result(page)).toContainText('is a stand-in');
  await expect(panel).toContainText('Would send: GET https://example.org/a');

  await chooseModule('thingsdb');
  await button(panel, 'Use a stand-in').click();
  await expect(panel).toContainText('It queries the scopes');
  const count = "thingsdb.query('//stuff', '.n = .get(\"n\", 40) + 1;').then(|n| n);";
  await expect(await run(page, count)).toContainText('41');
  await expect(await run(page, undefined, 'Preview')).toContainText('42');
  await expect(await run(page)).toContainText('42');
  await button(page, 'Undo run').click();
  await expect(await run(page)).toContainText('42');

  await chooseModule('weather');
  await button(panel, 'More for this module').click();
  await page.getByRole('menuitem', { name: 'Edit module.json' }).click();
  const manifest = {
    version: 1,
    exposes: { forecast: { argmap: ['city', '*'], defaults: { days: 1 } } },
  };
  await replaceText(page, 'module.json', JSON.stringify({ ...manifest, expose: {} }));
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('no key `expose`');
  const chooser = page.waitForEvent('filechooser');
  await button(page.getByRole('dialog'), 'Open file').click();
  const buffer = Buffer.from(`\ufeff${JSON.stringify(manifest)}`, 'utf16le');
  await (await chooser).setFiles({ name: 'module.json', mimeType: 'application/json', buffer });
  await expect(page.getByRole('dialog').getByRole('alert')).toBeHidden();
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await page.reload();
  await appIsReady(page);
  const forecast = "weather.forecast('Oslo', {days: 3}).then(|text| text);";
  await expect(await run(page, forecast)).toContainText('Oslo: dry for 3');
  await expect(await run(page, count)).toContainText('43');

  await setCode(page, 'weather');
  await page.keyboard.type('.fo');
  await expect(page.getByRole('option', { name: /forecast/ })).toBeVisible();
  await setCode(page, "weather.forcast('Oslo');");
  await expect(page.locator('.cm-lintRange')).toHaveText('forcast');
});
