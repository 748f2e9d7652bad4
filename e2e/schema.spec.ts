import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import {
  appIsReady,
  button,
  chooseFromWorkspaceMenu,
  editor,
  openApp,
  openPanel,
  run,
  runCommand,
  scopeSelect,
} from './support/app.ts';

const FIXTURES = 'src/engine/formats/dump/fixtures';
const SCHEMA = `set_enum('Role', {GUEST: 0, ADMIN: 1});
new_type('Team');
set_type('Person', {name: 'str', age: 'int', role: 'Role', team: 'Team?', greet: |p| p.name});
set_type('Team', {members: '{Person}'}, HID);
mod_type('Person', 'rel', 'team', 'members');
.people = [Person{name: 'Ada', age: 36}, Person{name: 'Bo', age: -4}, Person{age: 200}];`;

const dialog = (page: Page): Locator => page.getByRole('dialog');
const box = (page: Page, name: string): Locator =>
  page.getByRole('button', { name: new RegExp(`^(type|enum) ${name}(,|$)`) });

async function openSchema(page: Page): Promise<Locator> {
  await openApp(page);
  await run(page, SCHEMA);
  return openPanel(page, 'Schema');
}

async function downloaded(page: Page, start: () => Promise<void>): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFileSync(await file.path());
}

async function chooseImportFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose a file').click(),
  ]);
  await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
}

test('the diagram follows the schema, zooms, finds a type among 60, and saves as SVG', async ({
  page,
}) => {
  const panel = await openSchema(page);
  await expect(box(page, 'Person')).toHaveAccessibleName('type Person, 3 instances');
  await expect(box(page, 'Person')).toContainText(/age\s*int.*greet\(\)/);
  await expect(box(page, 'Team')).toContainText('HID');
  await expect(panel.locator('.diagram-link-relation')).toHaveText(
    'Team.members ↔ Person.team0..10..*',
  );

  const before = (await box(page, 'Role').boundingBox())!;
  await button(page, 'Zoom in').click();
  const zoomed = (await box(page, 'Role').boundingBox())!;
  expect(zoomed.width).toBeGreaterThan(before.width * 1.3);
  await panel.getByRole('group', { name: 'Schema diagram' }).press('ArrowRight');
  expect((await box(page, 'Role').boundingBox())!.x).toBeLessThan(zoomed.x - 50);

  await run(
    page,
    "for (n in range(60)) set_type(`Part{n}`, {in: n ? `Part{n / 3}?` : 'str<::<b>&>'}); set_enum('Odd', {BELL: str(base64_decode('B++/vw=='))});",
  );
  await expect(panel.locator('.diagram-box')).toHaveCount(64);
  await panel.getByLabel('Find a type').fill('part59');
  await expect(box(page, 'Part59')).toHaveAttribute('aria-pressed', 'true');
  await expect(box(page, 'Part59')).toBeInViewport({ ratio: 1 });
  await expect(box(page, 'Part59').getByText('Part19?')).toBeVisible();

  await button(page.getByRole('region', { name: 'Details of Part59' }), 'Part19').click();
  await expect(box(page, 'Part19')).toBeInViewport({ ratio: 1 });

  await button(page, 'More schema actions').click();
  const svg = await downloaded(page, () =>
    page.getByRole('menuitem', { name: 'Save as SVG' }).click(),
  );
  await page.goto(`data:image/svg+xml;base64,${svg.toString('base64')}`);
  await expect(page.getByText('str<::<b>&>')).toBeVisible();
  await expect(page.locator('rect').first()).not.toHaveCSS('fill', 'rgb(0, 0, 0)');
});

test('edits write their ThingsQL, and a rehearsal finds what would break', async ({ page }) => {
  await openSchema(page);
  await box(page, 'Team').click();
  await button(page, 'Add field').click();
  await dialog(page).getByLabel('Name').fill('motto');
  await page.keyboard.press('Enter');
  await expect(box(page, 'Team')).toContainText('motto');
  await expect(editor(page)).toContainText("{members: '{Person}', motto: 'str'}, HID");

  await page.getByLabel('Find a type').fill('Person');
  await button(page, 'Change age').click();
  await dialog(page).getByLabel('Definition').fill('int<0:150>');
  const rehearsal = page.getByRole('region', { name: 'Rehearsal' });
  await expect(rehearsal).toContainText('This breaks 2 stored things');
  await expect(rehearsal).toContainText('#3 -4 → 0');
  await expect(button(page, 'Apply anyway')).toBeEnabled();
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual(
    [],
  );

  // A callback that never ends is given up as soon as the code changes.
  await dialog(page)
    .getByLabel('Callback')
    .fill('|p| range(9000).each(|| range(9000).each(|| range(9000)))');
  await expect(rehearsal).toContainText('Rehearsing');
  await dialog(page).getByLabel('Callback').fill('|p| abs(p.age) % 150');
  await expect(rehearsal).toContainText('This alters 2 stored things, and breaks none');
  await button(page, 'Apply').click();
  await expect(box(page, 'Person')).toContainText('int<0:150>');

  await page.getByLabel('Find a type').fill('Role');
  await button(page, 'Delete GUEST').click();
  await expect(rehearsal).toContainText('3 Person role holds the member');
  await expect(button(page, 'Apply')).toBeDisabled();
  await button(page, 'Cancel').click();
  await expect(await run(page, '.people.map(|p| str(p.age)).join(" ");')).toContainText('36 4 50');
});

test('a migration keeps renames and callbacks through a reload, and follows undo', async ({
  page,
}) => {
  await openSchema(page);
  await button(page, 'Migration').click();
  await button(page, 'Mark checkpoint').click();
  await expect(dialog(page)).toBeHidden();
  await run(page, "mod_type('Person', 'ren', 'name', 'label'); .people[0].age = 37;");
  await run(page, "mod_type('Person', 'add', 'adult', 'bool', |p| p.age >= 18);");
  await run(page, "mod_type('Person', 'mod', 'label', 'str', |p| p.label.upper());");

  const script = page.getByRole('textbox', { name: 'Migration script' });
  await runCommand(page, 'Checkpoint and migration');
  await expect(script).toContainText('upper()');
  await page.reload();
  await appIsReady(page);
  await button(page, 'Undo run').click();
  await runCommand(page, 'Checkpoint and migration');
  await expect(script).toHaveText(
    [
      "try(commit('Migration from the ThingsQL Playground'));",
      "mod_type('Person', 'ren', 'name', 'label');",
      "mod_type('Person', 'add', 'adult', 'bool', |p| p.age >= 18);",
    ].join(''),
  );
  await expect(dialog(page)).toContainText('it takes the checkpoint to today’s schema');
});

test('dumps that are dropped on the page import, one after the other', async ({ page }) => {
  await openApp(page);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      for (const name of ['blog.mp', '2nd copy'])
        transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [...readFileSync(`${FIXTURES}/blog.mp`)],
  );
  await editor(page).dispatchEvent('drop', { dataTransfer });
  await button(page, 'Import').click();
  await expect(dialog(page).getByRole('textbox')).toHaveValue('_2nd_copy');
  await button(page, 'Import').click();
  await expect(scopeSelect(page)).toHaveValue('//_2nd_copy');
  await expect(scopeSelect(page)).toContainText('//blog');
  await expect(box(page, 'Post')).toHaveAccessibleName('type Post, 2 instances');
});

test("both of a real node's exports come in, a damaged one does not, and a dump goes out", async ({
  page,
}) => {
  const dump = readFileSync(`${FIXTURES}/blog.mp`);
  await openApp(page);
  await chooseFromWorkspaceMenu(page, 'Import from ThingsDB…');
  await chooseImportFile(page, 'blog.mp', dump.subarray(0, -40));
  await button(page, 'Import').click();
  await expect(dialog(page).getByRole('alert')).toContainText('cannot be imported');
  await chooseImportFile(page, 'blog.mp', dump);
  await button(page, 'Import').click();
  await expect(scopeSelect(page)).toHaveValue('//blog');
  await expect(box(page, 'Post')).toHaveAccessibleName('type Post, 2 instances');

  await chooseFromWorkspaceMenu(page, 'Export for ThingsDB…');
  await expect(page.getByRole('textbox', { name: 'ThingsQL export' })).toContainText(
    "set_enum('Status'",
  );
  await page.getByRole('tab', { name: 'Dump with data' }).click();
  const exported = await downloaded(page, () => button(page, 'Download blog.mp').click());
  expect(exported.subarray(3, 12)).toEqual(dump.subarray(3, 12));
  expect(exported.includes('Second thoughts')).toBe(true);
  await page.keyboard.press('Escape');

  const script = readFileSync(`${FIXTURES}/blog-schema.ti`, 'utf8').replaceAll('\n', '\r\n');
  await chooseFromWorkspaceMenu(page, 'Import from ThingsDB…');
  await chooseImportFile(page, 'blog.ti', Buffer.from(`\ufeff${script}`, 'utf16le'));
  await button(page, 'Import').click();
  await expect(dialog(page).getByRole('alert')).toContainText('//blog is not empty');
  await dialog(page).getByLabel('Into a new or empty collection').fill('draft');
  await button(page, 'Import').click();
  await expect(box(page, 'Post')).toHaveAccessibleName('type Post, 0 instances');

  await page.reload();
  await appIsReady(page);
  await scopeSelect(page).selectOption('//blog');
  await expect(await run(page, '.posts[1].author.name;')).toContainText('Iris');
});
