import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, type Locator, type Page } from '@playwright/test';
import { button, openApp, openPanel, scopeSelect } from './app.ts';

export function deploy(name: string, code: string, extension = 'js'): string {
  return `new_module('${name}', '${name}.${extension}'); deploy_module('${name}', "${code.replaceAll('"', '""')}");`;
}

export async function openWithModules(page: Page): Promise<Locator> {
  await openApp(page);
  await scopeSelect(page).selectOption('@thingsdb');
  return openPanel(page, 'Modules');
}

export async function addBundled(page: Page, name: string): Promise<void> {
  await button(page, 'Add module').click();
  await page.getByRole('menuitem', { name: new RegExp(`^${name}:`) }).click();
  await button(page.getByRole('dialog'), 'Add').click();
  await expect(page.getByRole('combobox', { name: 'Module', exact: true })).toHaveValue(name);
}

export async function replaceText(page: Page, label: string, text: string): Promise<void> {
  await page.getByRole('textbox', { name: label, exact: true }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

/** A server on loopback that notes every request, for code that must not reach it. */
export async function startListener() {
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
  return { url, heard, close: () => listener.close().closeAllConnections() };
}
