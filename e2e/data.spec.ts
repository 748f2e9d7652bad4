import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { button, chooseFromWorkspaceMenu, editor, openApp, openPanel, run } from './support/app.ts';
import { expectNothingSerious } from './support/axe.ts';
import { misfits, PHONE } from './support/phone.ts';

const LIBRARY = `set_enum('Genre', {SF: 1, HORROR: 2});
new_type('Author'); new_type('Book');
set_type('Author', {name: 'str', email: 'email', books: '{Book}'});
set_type('Book', {title: 'str<1:40>', year: 'int<1400:2100>?', genre: 'Genre', added: 'datetime', author: 'Author?'});
mod_type('Book', 'rel', 'author', 'books');
.authors = [Author{name: 'Stanisław Lem'}, Author{name: 'Mary Shelley', email: 'mary@example.com'}];
.books = [Book{title: 'Solaris', year: 1961}, Book{title: 'Frankenstein', year: 1818, genre: Genre{HORROR}}, Book{title: 'Eden'}];
.books[0].author = .authors[0]; .books[1].author = .authors[1]; nil;`;

const grid = (page: Page): Locator => page.getByRole('grid');
const cell = (page: Page, name: string): Locator =>
  page.getByRole('gridcell', { name, exact: true });
const titles = (page: Page): Locator => grid(page).locator('[role=gridcell][data-column="1"]');
const show = (page: Page): Locator => page.getByRole('combobox', { name: 'Show', exact: true });
const shownCode = (page: Page): Locator => page.getByRole('group', { name: /as code$/ });

async function openLibrary(page: Page) {
  await openApp(page);
  await run(page, LIBRARY);
  await openPanel(page, 'Data');
  await expect(titles(page)).toHaveText(['Solaris', 'Frankenstein', 'Eden']);
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function drop(page: Page, name: string, bytes: Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await editor(page).dispatchEvent('drop', { dataTransfer });
  return page.getByRole('dialog', { name: `Import ${name}` });
}

test('a grid is sorted, filtered, followed and edited by keyboard', async ({ page }) => {
  await openLibrary(page);
  await button(page, 'Fill the window').focus();
  await press(page, 'Tab', 'ArrowRight', 'Enter');
  await expect(titles(page)).toHaveText(['Eden', 'Frankenstein', 'Solaris']);
  await expect(shownCode(page)).toContainText('sort(|row| row.title.lower())');
  await press(page, 'ArrowRight', 'Enter', 'Enter');
  await expect(titles(page)).toHaveText(['Solaris', 'Frankenstein', 'Eden']);
  await expect(page.getByRole('columnheader', { name: 'year' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );

  await press(page, 'ArrowDown', 'ArrowDown', 'End', 'Space');
  await expect(show(page)).toHaveValue('Author');
  await expect(page.getByRole('row', { selected: true })).toContainText('mary@example.com');
  await press(page, 'Backspace');
  await expect(cell(page, 'Mary Shelley')).toBeFocused();

  await press(page, 'Enter');
  await page.keyboard.type('lem');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/Stanisław Lem/]);
  await expectNothingSerious(page);
  await press(page, 'Enter');
  await expect(cell(page, 'Stanisław Lem')).toHaveCount(2);

  await press(page, 'ArrowLeft', 'ArrowLeft', 'Enter', 'ArrowUp', 'Enter');
  await expect(cell(page, 'SF')).toHaveCount(3);
  await press(page, 'ArrowLeft');
  await page.keyboard.type('1066\n');
  await expect(grid(page).getByRole('alert')).toHaveText('year must be 1400 to 2100.');
  await press(page, 'Escape');
  await expect(cell(page, '1818')).toBeFocused();

  const typed = "It's `{1}`'); .del('books'); ('";
  await press(page, 'ArrowLeft', 'Enter');
  await page.keyboard.type(`${typed}\n`);
  await expect(cell(page, typed)).toBeFocused();
  await expect(shownCode(page)).toContainText(".title = 'It''s `{1}`''); .del(''books''); (''';");
  await button(page, 'Undo run').click();
  await expect(cell(page, 'Frankenstein')).toBeVisible();

  await button(page, 'Filter').press('Enter');
  await page.getByRole('searchbox', { name: 'Filter year' }).pressSequentially('<1900');
  await expect(titles(page)).toHaveText(['Frankenstein']);
  await page.getByRole('searchbox', { name: 'Filter year' }).fill('old');
  await expect(page.getByText('The filter on year is not used')).toBeVisible();
  await expectNothingSerious(page);
  await expect(await run(page, '`{.authors[0].books.len()} {.books[1].year}`;')).toHaveText(
    '"2 1818"',
  );
});

test('by keyboard: counts open the grid, and rows are deleted and exported', async ({ page }) => {
  await openLibrary(page);
  await page.getByRole('tree', { name: 'Explorer' }).focus();
  // Past Files and main.ti, Data and its two lists, and Types.
  await press(page, ...Array(6).fill('ArrowDown'), 'ArrowRight');
  await expect(page.getByRole('treeitem', { name: '2 instances' })).toBeVisible();
  await press(page, ...Array(4).fill('ArrowDown'));
  await press(page, 'Enter');
  await expect(show(page)).toHaveValue('Author');

  await page.getByRole('tab', { name: 'Data', selected: true }).press('ArrowLeft');
  await button(page, 'type Book, 3 instances').press('Enter');
  await button(page, '3 instances').press('Enter');
  await expect(titles(page)).toHaveText(['Solaris', 'Frankenstein', 'Eden']);

  await button(page, 'Fill the window').focus();
  await press(page, 'Tab', 'ArrowDown', 'Delete');
  await expect(page.getByRole('dialog')).toContainText('held in 2 places');
  await button(page.getByRole('dialog'), 'Delete').press('Enter');
  await expect(titles(page)).toHaveText(['Frankenstein', 'Eden']);
  await expect(grid(page).getByRole('rowheader').first()).toBeFocused();

  await button(page, 'Import and export').press('Enter');
  await expect(page.locator('[role=menu]:focus-within')).toBeVisible();
  await press(page, 'End');
  await expect(page.getByRole('menuitem', { name: 'Export as JSON' })).toBeFocused();
  const downloading = page.waitForEvent('download');
  await press(page, 'Enter');
  expect(JSON.parse(await readFile(await (await downloading).path(), 'utf8'))).toMatchObject([
    { title: 'Frankenstein', genre: 'HORROR' },
    { title: 'Eden', year: null },
  ]);
});

test('by mouse: counts open the grid, and rows are edited, added, deleted and exported', async ({
  page,
}) => {
  await openLibrary(page);
  await page.getByTitle('Show 2 instances in Data').click();
  await expect(show(page)).toHaveValue('Author');
  await (await openPanel(page, 'Schema')).getByText('×3').click();
  await expect(show(page)).toHaveValue('Book');

  await page.getByRole('link', { name: 'Mary Shelley' }).click();
  await page.getByRole('link', { name: '[Frankenstein]' }).click();
  await expect(titles(page)).toHaveText(['Frankenstein']);
  await button(page, 'Back to Author').click();
  await button(page, 'Back to Book').click();
  await page.getByRole('link', { name: 'Mary Shelley' }).dblclick();
  await button(page, 'Set to nil').click();
  await expect(page.getByRole('row', { selected: true }).getByRole('gridcell').last()).toHaveText(
    'nil',
  );
  await grid(page).locator('[role=gridcell][data-column="4"]').first().dblclick();
  await grid(page).locator('input').fill('2020-02-29T08:30');
  await press(page, 'Enter');
  await expect(cell(page, '2020-02-29 08:30:00')).toBeVisible();

  await button(page, 'Add row').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Keep in')).toHaveValue('.books');
  await dialog.getByLabel('title').fill('=SUM(A1)');
  await dialog.getByLabel('year').fill('soon');
  await dialog.getByLabel('author', { exact: true }).fill('mary');
  await dialog.getByRole('option', { name: /Mary Shelley/ }).click();
  await button(dialog, 'Add').click();
  await expect(dialog.getByRole('alert')).toHaveText('year must be a whole number.');
  await expectNothingSerious(page);
  await dialog.getByLabel('year').fill('1826');
  await press(page, 'Enter');
  await expect(page.getByRole('row', { selected: true })).toContainText(
    /=SUM\(A1\)1826.*Mary Shelley/,
  );

  await cell(page, 'Solaris').click();
  await button(page, 'Delete row').click();
  await expect(dialog).toContainText('held in 2 places');
  await button(dialog, 'Delete').click();
  await expect(titles(page)).toHaveText(['Frankenstein', 'Eden', '=SUM(A1)']);

  await button(page, 'Import and export').click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'Export as CSV' }).click();
  const csv = await readFile(await (await downloading).path(), 'utf8');
  expect(csv).toMatch(/^\ufeff#,title,year,genre,added,author\r\n\d+,Frankenstein,1818,HORROR,/);
  expect(csv).toMatch(/,'=SUM\(A1\),1826,SF,.*,Mary Shelley #\d+\r\n$/);
  await openPanel(page, 'Result');
  await expect((await openPanel(page, 'History')).getByRole('listitem')).toContainText([
    'row = thing(',
    'row = Book{',
    '.added = datetime',
    '.author = nil',
  ]);
});

test('sample data is one run, pages in as the grid scrolls, and can be saved as a file', async ({
  page,
}) => {
  await openLibrary(page);
  await button(page, 'Add sample data').press('Enter');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('spinbutton', { name: 'How many' }).fill('600');
  await expect(dialog).toContainText('600 instances of Book');
  await expectNothingSerious(page);
  await press(page, 'Enter');
  await expect(page.getByText('603 rows')).toBeVisible();
  await cell(page, 'Eden').click();
  await press(page, 'Control+End');
  await expect(page.locator('[aria-rowindex="604"] :focus')).toHaveText(/Lem|Shelley/);
  const last = await page.locator('[aria-rowindex="604"] [data-column="1"]').innerText();

  await button(page, 'Undo run').click();
  await expect(page.getByText('3 rows', { exact: true })).toBeVisible();
  await button(page, 'Add sample data').click();
  await dialog.getByRole('spinbutton', { name: 'How many' }).fill('600');
  await button(dialog, 'Save as a file').click();
  await expect(page.getByRole('tab', { name: 'sample-books.ti', selected: true })).toBeVisible();
  await run(page);
  await expect(await run(page, '.books[-1].title;')).toHaveText(JSON.stringify(last));
});

test('a table is previewed, and stored only once its questions and misfits are settled', async ({
  page,
}) => {
  await openApp(page);
  const csv =
    'Members\r\n\r\nFull name;Zip;Joined;Fee\r\nZoë;01234;01/02/2024;12,5\r\nBob;90210;03/04/2024;free\r\nEve;00501;05/06/2024;7\r\n';
  const dialog = await drop(page, 'members.csv', Buffer.from(csv, 'latin1'));
  await expect(dialog.getByLabel('Definition for Fee')).toHaveValue('float');
  await expect(dialog).toContainText('Line 5: Fee, “free”, must be a number.');
  await expect(dialog).toContainText('Line 1 is left out');
  await expectNothingSerious(page);
  await dialog.getByRole('radio', { name: 'Day first: 1 February 2024' }).press('Space');
  await expect(dialog.getByRole('status')).toContainText('Nothing is stored until');
  await expect(button(dialog, 'Import')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: /^Skip/ }).press('Space');
  await button(dialog, 'Import').press('Enter');
  await expect(show(page)).toHaveValue('Member');
  await expect(grid(page).getByRole('gridcell')).toHaveText([
    'Zoë',
    '01234',
    '2024-02-01',
    '12.5',
    'Eve',
    '00501',
    '2024-06-05',
    '7.0',
  ]);

  await button(page, 'Fill the window').click();
  await expect(editor(page)).toBeHidden();
  await button(page, 'Import and export').click();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('menuitem', { name: 'Import a table…' }).click();
  const lines =
    '{"fullName": "Ann", "zip": "1", "joined": "2020-01-01", "fee": 3}\n{"fee": {"$": 1}}\n';
  await (
    await choosing
  ).setFiles({ name: 'more.jsonl', mimeType: 'text/plain', buffer: Buffer.from(lines) });
  const second = page.getByRole('dialog');
  await expect(second.getByLabel('Into')).toHaveValue('Member');
  await expect(second.getByLabel('Keep in')).toHaveValue('.members');
  await expect(second).toContainText(/reserves the key "\$".*line 2, column 10/);
  await second.getByRole('checkbox').check();
  await button(second, 'Import').click();
  await expect(titles(page)).toHaveText(['Zoë', 'Eve', 'Ann']);

  await button(page, 'Undo run').click();
  await expect(titles(page)).toHaveText(['Zoë', 'Eve']);
  await button(page, 'Undo run').click();
  await expect(page.getByText('No data to show yet')).toBeVisible();
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('all is made for a finger, and a refused edit can be dropped', async ({ page }) => {
    await openApp(page);
    await run(page, `${LIBRARY}\n.books[0];`);
    await openPanel(page, 'Schema');
    await button(page, 'type Book, 3 instances').press('Enter');
    await expect(button(page, '3 instances')).toBeVisible();
    expect(await misfits(page)).toEqual([]);

    await button(page, '3 instances').tap();
    await button(page, 'Filter').tap();
    await cell(page, '1961').focus();
    await cell(page, '1961').tap();
    await grid(page).getByRole('textbox').fill('soon');
    await button(page, 'Store').tap();
    await expect(grid(page).getByRole('alert')).toHaveText('year must be a whole number.');
    expect(await misfits(page)).toEqual([]);
    await button(page, 'Drop the edit').tap();
    await expect(cell(page, '1961')).toBeVisible();

    const dialog = await drop(
      page,
      'fees.csv',
      Buffer.from('day,fee\n01/02/2024,1\n03/04/2024,2\n05/06/2024,free'),
    );
    await expect(dialog.getByRole('checkbox')).toBeVisible();
    expect(await misfits(page)).toEqual([]);
  });
});

test('on a real node a write asks first', async ({ page }) => {
  const node = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', '0', '--ws-port', '0']);
  try {
    const [output] = await once(node.stdout, 'data');
    await openApp(page);
    await chooseFromWorkspaceMenu(page, 'Connect to a real node…');
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Address').fill(/ws:\S+/.exec(String(output))![0]);
    await dialog.getByLabel('Password', { exact: true }).fill('pass');
    await button(dialog, 'Connect').click();
    await expect(dialog).toBeHidden();
    await run(page, ".notes = [{text: 'old', n: 1}];");
    await openPanel(page, 'Data');
    await cell(page, 'old').dblclick();
    await page.keyboard.type('123\n');
    await expect(dialog).toContainText(".text = '123';");
    await button(dialog, 'Cancel').click();
    await expect(grid(page).getByRole('textbox')).toBeFocused();
    await press(page, 'Enter');
    await button(dialog, 'Change it').click();
    await expect(cell(page, '123')).toBeVisible();
    await expect(await run(page, '.notes[0].text;')).toHaveText('"123"');
  } finally {
    node.kill();
  }
});
