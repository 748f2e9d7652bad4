// The node here is `thingsql serve --ws-port`.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { button, chooseFromWorkspaceMenu, openApp, openPanel } from './support/app.ts';
import { result, run, scopeSelect, setCode } from './support/app.ts';

const PASSWORD = 'correct horse';

let node: ChildProcess;
let address: string;

test.beforeEach(async () => {
  node = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--ws-port', '0']);
  const [output] = await once(node.stdout!, 'data');
  address = /ws:\S+/.exec(String(output))![0];
});
test.afterEach(() => void node.kill());

const banner = (page: Page): Locator => page.locator('.banner', { hasText: /connected to/i });

async function logIn(
  page: Page,
  secret: string,
  as: 'Password' | 'Token' = 'Password',
): Promise<void> {
  const dialog = page.getByRole('dialog');
  if (await dialog.isHidden()) await chooseFromWorkspaceMenu(page, 'Connect to a real node…');
  await dialog.getByLabel('Address').fill(address);
  await dialog.getByLabel('Log in with').selectOption(as.toLowerCase());
  await dialog.getByLabel(as, { exact: true }).fill(secret);
  await button(dialog, 'Connect').click();
}

/** All text and bytes that the site has stored. */
function storedText(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const parts: unknown[] = [
      { ...localStorage },
      { ...sessionStorage },
      document.cookie,
      location.href,
    ];
    for (const { name } of await indexedDB.databases()) {
      const database = (await done(indexedDB.open(name!))) as IDBDatabase;
      for (const table of database.objectStoreNames) {
        parts.push(await done(database.transaction(table).objectStore(table).getAll()));
      }
    }
    const decoder = new TextDecoder();
    return JSON.stringify(parts, (_, value) =>
      value instanceof Uint8Array ? decoder.decode(value) : value,
    );
  });
}

test('a wrong password is refused; a right one gives queries, the diagram and room events', async ({
  page,
}) => {
  await openApp(page);
  await run(page, ".place = 'workspace';");
  await logIn(page, 'wrong');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'refused the user name or password',
  );
  await expect(banner(page)).toBeHidden();

  await logIn(page, 'pass');
  await expect(banner(page)).toContainText('Undo and Preview are off');
  await expect(button(page, 'Preview')).toBeDisabled();
  await expect(button(page, 'Undo run')).toBeDisabled();
  await expect(await run(page, '.place;')).toContainText('lookup_err');
  await run(page, "set_type('Remote', {}); .chat = room(); .chat.set_name('chat');");
  await expect(await openPanel(page, 'Schema')).toContainText('Remote');
  // Even a harmless change waits for a yes.
  await setCode(page, "set_type('Remote', {n: 'int'});");
  await button(page, 'Apply schema').click();
  await expect(page.getByRole('dialog')).toContainText(/cannot be undone.*'add', 'n', 'int'/);
  await button(page, 'Apply').click();
  await expect(button(page, 'type Remote, 0 instances')).toContainText('int');

  const events = await openPanel(page, 'Events');
  await events.getByRole('textbox').fill('chat');
  await button(events, 'Join').click();
  await expect(button(events, 'Leave chat')).toBeVisible();
  await run(page, ".chat.emit('greeting', 'hello' + ' there');");
  await expect(events).toContainText('hello there');

  await button(page, 'Disconnect').click();
  await expect(await run(page, '.place;')).toContainText('workspace');
});

test('credentials are not stored, and a dropped connection never falls back or retries', async ({
  page,
}) => {
  await openApp(page);
  await logIn(page, 'pass');
  await expect(banner(page)).toBeVisible();
  await scopeSelect(page).selectOption('@thingsdb');
  const answer = await run(
    page,
    "set_password('admin', 'correct' + ' horse'); new_token('admin');",
  );
  const [, token] = /"([\w+/]{22})"/.exec(await answer.innerText())!;
  await logIn(page, token, 'Token');
  await expect(page.getByRole('dialog')).toBeHidden();
  await logIn(page, PASSWORD);
  await expect(page.getByRole('dialog')).toBeHidden();
  const stored = await storedText(page);
  expect(stored).toContain('set_password');
  expect([token, PASSWORD].filter((secret) => stored.includes(secret))).toEqual([]);

  await scopeSelect(page).selectOption('//stuff');
  await setCode(page, '.n = 1; range(9000).each(|| range(9000).each(|| range(9000)));');
  await button(page, 'Run').click();
  await expect(button(page, 'Stop')).toBeVisible();
  node.kill('SIGKILL');
  await expect(banner(page)).toContainText('No longer connected');
  await expect(page.getByRole('contentinfo')).toContainText('disconnected');
  await expect(result(page)).toContainText('it was not sent again');
  await expect(await run(page, '.n = 2;')).toContainText('The query was not sent');
  await button(page, 'Back to the workspace').click();
  await expect(await run(page, ".has('n');")).toContainText('false');
});

test('a collection is copied to the node, and back into a new workspace', async ({ page }) => {
  await openApp(page);
  await run(page, "set_type('Note', {text: 'str'}); .note = Note{text: 'made here'};");
  await logIn(page, 'pass');
  await button(page, 'Copy a collection…').click();
  await page.getByRole('radio', { name: /^From this workspace/ }).check();
  await page.getByLabel('Into a new or empty collection').fill('notes');
  await button(page, 'Copy').click();
  await expect(scopeSelect(page)).toHaveValue('//notes');
  await run(page, ".note.text += ', changed there';");

  await button(page, 'Copy a collection…').click();
  await button(page, 'Copy').click();
  await expect(page.getByRole('button', { name: /^Workspace: notes from/ })).toBeVisible();
  await expect(banner(page)).toBeHidden();
  await expect(await run(page, '`{type(.note)} {.note.id()}: {.note.text}`;')).toContainText(
    'Note 2: made here, changed there',
  );
});
