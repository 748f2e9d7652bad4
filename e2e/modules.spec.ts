import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test, type Locator, type Page } from '@playwright/test';
import {
  appIsReady,
  button,
  openApp,
  openPanel,
  result,
  run,
  scopeSelect,
  setCode,
} from './support/app.ts';

function deploy(name: string, code: string): string {
  return `new_module('${name}', '${name}.js'); deploy_module('${name}', "${code.replaceAll('"', '""')}");`;
}

async function openWithModules(page: Page): Promise<Locator> {
  await openApp(page);
  await scopeSelect(page).selectOption('@thingsdb');
  return openPanel(page, 'Modules');
}

async function addBundled(page: Page, name: string): Promise<void> {
  await button(page, 'Add module').click();
  await page.getByRole('menuitem', { name: new RegExp(`^${name}:`) }).click();
  await button(page.getByRole('dialog'), 'Add').click();
  await expect(page.getByRole('combobox', { name: 'Module', exact: true })).toHaveValue(name);
}

async function replaceText(page: Page, label: string, text: string): Promise<void> {
  await page.getByRole('textbox', { name: label, exact: true }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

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
  const heard: (string | undefined)[] = [];
  const listener = createServer((request, response) => {
    heard.push(request.url);
    response
      .writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Content-Type': 'text/javascript' })
      .end();
  }).on('upgrade', (request, socket) => {
    heard.push(request.url);
    socket.destroy();
  });
  await new Promise<void>((resolve) => listener.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`;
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
    listener.closeAllConnections();
    listener.close();
  }
});
