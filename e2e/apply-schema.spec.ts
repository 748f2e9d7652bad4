import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import {
  appIsReady,
  button,
  editor,
  openApp,
  openPanel,
  result,
  run,
  runCommand,
  setCode,
} from './support/app.ts';

const SHOP = `set_enum('Status', {NEW: 'new', PAID: 'paid', LOST: 'lost'});
set_enum('Size', {S: 1, L: 2});
new_type('Order');
set_type('Customer', {name: 'str', note: 'str', orders: '{Order}'});
set_type('Product', {title: 'str', price: 'int', size: 'Size'});
set_type('Line', {product: 'Product?', count: 'int', order: 'Order?'});
set_type('Order', {customer: 'Customer?', status: 'Status', lines: '{Line}'});
mod_type('Order', 'rel', 'customer', 'orders');
mod_type('Line', 'rel', 'order', 'lines');
new_procedure('count_orders', || .ada.orders.len());

.ada = Customer{name: 'Ada', note: 'likes tea'};
.mug = Product{title: 'Mug', price: 4, size: Size{L}};
.order = Order{status: Status{PAID}};
.order.customer = .ada;
.order.lines.add(Line{product: .mug, count: 3});
`;

const dialog = (page: Page): Locator => page.getByRole('dialog', { name: 'Apply schema' });
const box = (page: Page, name: string): Locator =>
  page.getByRole('button', { name: new RegExp(`^(type|enum) ${name}(,|$)`) });
const runs = (page: Page): Locator => page.locator('[data-runs]');

async function untilRunEnds(page: Page, start: () => Promise<void>): Promise<void> {
  const before = (await runs(page).getAttribute('data-runs'))!;
  await start();
  await expect(runs(page)).not.toHaveAttribute('data-runs', before, { timeout: 60_000 });
}

async function runAnotherWay(page: Page, name: string): Promise<void> {
  await button(page, 'More ways to run').click();
  await page.getByRole('menuitem', { name, exact: true }).click();
}

/** Asks in a file of its own. */
async function ask(page: Page, code: string): Promise<Locator> {
  await button(page, 'New file').click();
  return run(page, code);
}

test('ten edits to a shop, each in at most two clicks, keep its data', async ({ page }) => {
  await openApp(page);
  await run(page, SHOP);
  await openPanel(page, 'Schema');
  await button(page, 'Migration').click();
  await button(page, 'Mark checkpoint').click();

  let text = SHOP;
  async function edit(change: (text: string) => string, asked?: string | RegExp): Promise<void> {
    await setCode(page, (text = change(text)));
    await untilRunEnds(page, async () => {
      await button(page, 'Apply schema').click();
      if (!asked) return;
      await expect(dialog(page)).toContainText(asked, { timeout: 30_000 });
      await button(dialog(page), 'Apply').click();
    });
    await expect(button(page, 'Apply schema')).toBeHidden();
  }

  // The first comes by the advice of a failed Run.
  await run(page, (text = text.replace("size: 'Size'", "size: 'Size', stock: 'uint'")));
  await button(result(page), 'Apply schema').click();
  await expect(result(page)).toContainText("mod_type('Product', 'add', 'stock', 'uint');", {
    timeout: 30_000,
  });
  await expect(result(page)).toContainText('data statements did not run');
  await openPanel(page, 'Schema');

  await edit((old) => old.replace("note: 'str', ", ''), /1 Customer loses note.*likes tea/);
  await edit((old) => old.replace("count: 'int'", "quantity: 'int'"), "'ren', 'count', 'quantity'");
  await edit((old) => old.replace("price: 'int'", "price: 'float'"), '4 → 4.0');
  await edit((old) =>
    old
      .replace('S: 1, L: 2', 'L: 2, S: 1')
      .replace("title: 'str', price: 'float'", "price: 'float', title: 'str'"),
  );
  await edit(
    (old) => old.replace("PAID: 'paid'", "SETTLED: 'settled'"),
    "'ren', 'PAID', 'SETTLED'",
  );
  await edit(
    (old) =>
      `mod_type('Product', 'rel', 'fans', 'favourite');\n` +
      old
        .replace("name: 'str',", "name: 'str', favourite: 'Product?',")
        .replace("stock: 'uint'", "stock: 'uint', fans: '{Customer}'"),
  );
  // A Run that fails halfway leaves an empty type under the new name.
  const [customer] = /^set_type\('Customer'.*\n/m.exec(text)!;
  text = (customer + text.replace(customer, '')).replaceAll('Customer', 'Buyer');
  await expect(await run(page, text)).toContainText('_err');
  await openPanel(page, 'Schema');
  await edit((old) => old, "rename_type('Customer', 'Buyer')");
  await edit((old) =>
    old.replace(", LOST: 'lost'", '').replace("quantity: 'int'", "quantity: 'pint'"),
  );
  await edit((old) => old.replace(/new_procedure.*\n/, ''), "del_procedure('count_orders')");

  await button(page, 'Undo run').click();
  await expect(button(page, 'Apply schema')).toBeVisible();
  await button(page, 'Migration').click();
  await expect(page.getByRole('dialog')).toContainText('it takes the checkpoint to today’s schema');
  await expect(page.getByRole('textbox', { name: 'Migration script' })).toContainText(
    /'count', 'quantity'.*float\(product.price\)/,
  );
  await page.keyboard.press('Escape');

  const facts = `.ada.favourite = .mug; line = .order.lines.find(|| true);
    [type(.ada), .ada.name, .order.status.name(), line.quantity, line.product.title, type(.mug.price),
      .mug.price, .mug.size.name(), .mug.fans.len(), count_orders()].map(|fact| str(fact)).join(' ');`;
  await ask(page, facts);
  await expect(await openPanel(page, 'Result')).toContainText(
    'Buyer Ada SETTLED 3 Mug float 4 L 1 1',
  );
});

test('the dialog takes other choices, and applies nothing that the rehearsal refuses', async ({
  page,
}) => {
  await openApp(page);
  await run(
    page,
    "set_type('T', {a: 'str', b: 'str', n: 'str'}); .t = T{a: 'x', b: 'y', n: '1,5'};",
  );
  await run(page, "new_procedure('old_b', || T{}.b);");
  await setCode(page, "set_type('T', {c: 'str', n: 'itn'});");
  await runAnotherWay(page, 'Apply schema');
  await expect(result(page)).toContainText('there is no type', { timeout: 30_000 });

  await setCode(page, "set_type('T', {c: 'str', n: 'float'});");
  await runAnotherWay(page, 'Apply schema');
  await expect(dialog(page).getByLabel('T.a')).toHaveValue('Rename to c', { timeout: 30_000 });
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual(
    [],
  );
  await dialog(page).getByLabel('T.b').selectOption('Rename to c');
  await dialog(page).getByLabel('T.a').selectOption('Keep it');
  await dialog(page).getByLabel('Convert T.n').fill('1.5');
  await expect(dialog(page)).toContainText('type_err');
  await expect(button(dialog(page), 'Apply')).toBeDisabled();
  await dialog(page).getByLabel('Convert T.n').fill("|t| float(t.n.replace(',', '.'))");
  await untilRunEnds(page, () => button(dialog(page), 'Apply').click());
  await expect(result(page)).toContainText(/no longer fits.*old_b/);
  await untilRunEnds(page, () => runAnotherWay(page, 'Apply schema'));
  await expect(result(page)).toContainText(/Nothing to change.*left alone: T\.a/);
  await expect(await ask(page, '`{.t.a} {.t.c} {.t.n}`;')).toContainText('x y 1.5');
});

test('Run fresh runs the set-up files first, as one step that a failure does not take', async ({
  page,
}) => {
  await openApp(page);
  await run(page, ".old = 'kept';");
  for (const code of ["set_type('T', {n: 'int'});", '.t = T{n: 6}; 1 / 0;']) {
    await button(page, 'New file').click();
    await setCode(page, code);
    await runCommand(page, 'Mark as set-up');
  }
  const main = page.getByRole('tab', { name: 'main.ti', exact: true });
  await main.click();
  await setCode(page, "`{.t.n * 7} {.has('old')}`;");
  await untilRunEnds(page, () => runAnotherWay(page, 'Run fresh'));
  await expect(result(page)).toContainText(/is as it was.*zero_div_err/);
  await expect(editor(page)).toContainText('1 / 0');
  await expect(await run(page, "`{.old} {has_type('T')}`;")).toContainText('kept false');

  await setCode(page, '.t = T{n: 6};');
  await main.click();
  await page.reload();
  await appIsReady(page);
  for (let round = 0; round < 2; round++) {
    await untilRunEnds(page, () => runAnotherWay(page, 'Run fresh'));
    await expect(result(page)).toContainText('42 false');
  }
  await expect(await openPanel(page, 'Changes')).toContainText('//stuff started afresh');
  await setCode(page, '.t.n = 0; .nothing;');
  await untilRunEnds(page, () => runAnotherWay(page, 'Run fresh'));
  await expect(await run(page, '`n is {.t.n}`;')).toContainText('n is 6');
  await button(page, 'Undo run').click();
  await expect(button(page, 'Redo')).toBeEnabled();
  await button(page, 'Undo run').click();
  await expect(await run(page, '.old;')).toContainText('kept');
});

test('the diagram follows the text, shows twelve types, and remembers a moved box', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  const type = (n: number): string =>
    `set_type('Type${n}', {\n  name: 'str',\n  created: 'datetime',\n  amount: 'float',\n  tags: '[str]',\n  parent: '${n ? `Type${n >> 1}?` : 'any'}',\n  field${n}: 'int',\n});\n`;
  const text = Array.from({ length: 12 }, (_, n) => type(n)).join('');
  await openApp(page);
  await run(page, text);
  const panel = await openPanel(page, 'Schema');
  for (let n = 0; n < 12; n++) {
    const field = box(page, `Type${n}`).getByText(`field${n}`);
    await expect(field).toBeInViewport({ ratio: 1 });
    await expect.poll(async () => (await field.boundingBox())!.height).toBeGreaterThan(11);
  }

  await box(page, 'Type3').getByText('amount').click();
  await expect(editor(page)).toBeFocused();
  await page.keyboard.insertText("fresh: 'bool', ");
  await expect(box(page, 'Type3').locator('.mark-added')).toContainText('fresh');
  await page.keyboard.insertText("half: '");
  await expect(panel.getByRole('button', { name: /^main\.ti:\d+$/ })).toBeVisible();
  await expect(box(page, 'Type3')).toContainText('fresh');
  await setCode(
    page,
    "r = range(9999); for (a in r) for (b in r) for (c in r) has_type('X') && new_type('X');",
  );
  await expect(panel).toContainText('steps at most');
  await expect(box(page, 'Type3')).toContainText('fresh');

  await setCode(page, text);
  await page.keyboard.press('Escape');
  await button(page, 'Close details').click();
  const moved = box(page, 'Type5');
  const before = await moved.getAttribute('transform');
  const { x, y } = (await moved.boundingBox())!;
  await page.mouse.move(x + 30, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 50, y + 20, { steps: 3 });
  await page.mouse.up();
  await expect(moved).not.toHaveAttribute('transform', before!);
  await expect(moved).toHaveAttribute('aria-pressed', 'false');
  const after = (await moved.getAttribute('transform'))!;
  await page.reload();
  await appIsReady(page);
  await openPanel(page, 'Schema');
  await expect(moved).toHaveAttribute('transform', after);

  // Format 1 of what is remembered, which every later release must read.
  await setCode(page, type(0));
  await page.evaluate(() => {
    const [{ workspace, claims }] = JSON.parse(localStorage['thingsql.schema']).state.memories;
    localStorage['thingsql.schema'] =
      `{"state":{"memories":[{"workspace":"${workspace}","claims":{"${Object.keys(claims)[0]}":[["Type0","Type0.name","Type11"]]},"pins":{"//stuff":[{"name":"Type5","x":7,"y":9,"width":200}]}}]},"version":1}`;
    dispatchEvent(new StorageEvent('storage', { key: 'thingsql.schema' }));
  });
  await page.keyboard.press('Enter');
  await expect(moved).toHaveAttribute('transform', 'translate(7,9)');
  await expect(panel.locator('.diagram-box.mark-removed')).toHaveText([/^Type11/]);
});
