// How long the Data tab takes over 100,000 instances, from the user's action to the painted answer,
// and how an import's time grows with its rows. Run `npm run build` first, or set PLAYGROUND_URL.
// Arguments choose the parts: `grid`, or the row counts to import.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSite, spread, temporaryFolder } from './harness.js';

const PARTS =
  process.argv.length > 2 ? process.argv.slice(2) : ['grid', '10000', '100000', '1000000'];
const SCROLL_FRAMES = 200;
const SCHEMA = `set_enum('Role', {ADMIN: 1, EDITOR: 2, GUEST: 3});
  set_type('Team', {name: 'str'});
  set_type('Person', {name: 'str', email: 'email', age: 'int?', score: 'float', joined: 'datetime', role: 'Role', team: 'Team'});`;

const browser = await chromium.launch({ executablePath: findChromium() });
const site = await serveSite();
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function openPage() {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  page.setDefaultTimeout(240_000);
  await page.goto(site);
  await page.getByRole('contentinfo').getByText('saved').waitFor();
  return page;
}

/** In the page: does something to an element, and times it until a frame shows what `done` selects. */
function timeAction(element, { typed, done, text = '' }) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(done)?.textContent.includes(text)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    const start = performance.now();
    if (typed === undefined) {
      element.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
      element.click();
    } else {
      element.select();
      document.execCommand('insertText', false, typed);
    }
  });
}

/** In the page: scrolls on by `step` pixels in each frame, and times the frames. */
async function timeScrolling(grid, { frames, step }) {
  const times = [];
  grid.scrollTop = 0;
  let before = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    grid.scrollTop += step ?? grid.scrollHeight / frames;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times;
}

async function measureGrid() {
  const page = await openPage();
  await page.getByRole('textbox', { name: 'Code', exact: true }).fill(SCHEMA);
  await button(page, 'Run').click();
  await page.getByRole('tab', { name: 'Data', exact: true }).click();
  await page.getByRole('combobox', { name: 'Show' }).selectOption('Person');
  await button(page, 'Add sample data').click();
  await page.getByRole('spinbutton', { name: 'How many' }).fill('100000');
  const start = performance.now();
  await button(page, 'Add').click();
  await page.getByText('100,000 rows').waitFor();
  console.log(`Making 100,000 samples: ${(performance.now() - start).toFixed(0)} ms`);

  // After a reload, nothing of the tab is loaded or warm.
  await page.reload();
  await page.getByTitle('Show 100,000 instances in Data').waitFor();
  const report = async (title, locator, action) => {
    await page.waitForTimeout(400);
    console.log(`${title}: ${(await locator.evaluate(timeAction, action)).toFixed(0)} ms`);
  };
  const tab = (name) => page.getByRole('tab', { name, exact: true });
  const firstCell = { done: '[aria-rowcount="100001"] [role=gridcell]:not(:empty)' };
  await report('Opening, the first time', tab('Data'), firstCell);
  await tab('Result').click();
  await report('Opening again', tab('Data'), firstCell);
  for (const name of ['name', 'age', 'score', 'joined', 'role', 'team']) {
    const done = `[role=columnheader][aria-label=${name}][aria-sort]`;
    await report(`Sorting by ${name}`, page.getByRole('columnheader', { name }), { done });
  }
  await page.getByRole('columnheader', { name: 'team' }).click({ clickCount: 2, delay: 400 });
  await button(page, 'Filter').click();
  const filters = [
    ['name', 'ann', "'ann'"],
    ['age', '>40', '> 40'],
    ['joined', '2023', '2023-01-01'],
    ['team', 'a', 'team.name'],
  ];
  for (const [name, typed, text] of filters) {
    const input = page.getByRole('searchbox', { name: `Filter ${name}` });
    await report(`Filtering ${name} by ${typed}`, input, { typed, done: '.data-code', text });
    await input.fill('');
    await page.getByText('100,000 rows').waitFor();
  }

  const grid = page.getByRole('grid');
  await page.waitForTimeout(400);
  console.log(
    `Scrolling 100 pixels a frame: ${spread(await grid.evaluate(timeScrolling, { frames: SCROLL_FRAMES, step: 100 }))}`,
  );
  console.log(
    `Scrolling to all new rows in each frame: ${spread(await grid.evaluate(timeScrolling, { frames: SCROLL_FRAMES }))}`,
  );
  await page.locator('[aria-rowindex="100002"]').getByText('@example').waitFor();
  await page.context().close();
}

function csvOf(rows) {
  const two = (number) => String(number).padStart(2, '0');
  const line = (_, at) =>
    `Person ${at},${two(at % 97)}${two(at % 89)}1,${1950 + (at % 70)}-${two(1 + (at % 12))}-${two(1 + (at % 28))},${(at % 9973) / 4},${at % 3 === 0},${at * 7}`;
  return `name,zip,born,score,active,visits\n${Array.from({ length: rows }, line).join('\n')}\n`;
}

async function measureImport(rows) {
  const file = path.join(temporaryFolder(), 'people.csv');
  writeFileSync(file, csvOf(rows));
  const page = await openPage();
  // Counts the states that a progress bar is seen in.
  await page.evaluate(() => {
    window.shares = new Set();
    setInterval(() => window.shares.add(document.querySelector('progress')?.position), 20);
  });
  const start = performance.now();
  await page.locator('input[type=file]').setInputFiles(file);
  await page.waitForFunction(() => document.querySelector('[role=dialog] [type=submit]:enabled'));
  const checking = performance.now() - start;
  const storing = await button(page, 'Import').evaluate(timeAction, {
    done: '.data-count',
    text: `${rows.toLocaleString('en')} rows`,
  });
  const steps = await page.evaluate(() => window.shares.size - 1);
  const times = [checking + storing, checking, storing].map((time) => (time / 1000).toFixed(2));
  console.log(
    `Importing ${rows} rows: ${times[0]} s (${times[1]} to the preview, ${times[2]} to the grid), ${steps} steps of progress`,
  );
  await page.context().close();
}

try {
  console.log(`Chromium ${browser.version()}`);
  for (const part of PARTS) await (part === 'grid' ? measureGrid() : measureImport(Number(part)));
} finally {
  await browser.close();
}
