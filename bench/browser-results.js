// How long the playground takes from a click on Run to a result on screen, and how smoothly a large
// result scrolls. Run `npm run build` first, or point PLAYGROUND_URL at a served build.
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSite, spread } from './harness.js';

const WARM_UP_RUNS = 10;
const RUNS = 60;
/** Longer than the delay after which the panels refresh, as between a person's clicks. */
const PAUSE_MS = 200;
const SCROLL_FRAMES = 200;
const ROWS = 100_000;

/** In the page: clicks Run, and times the result's layout and the end of the frame that shows it. */
function timeOneRun() {
  const result = document.querySelector('[aria-label=Result]');
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      // Reading the text forces layout.
      const text = result.innerText;
      const laidOut = performance.now() - start;
      requestAnimationFrame(() =>
        setTimeout(() => resolve({ text, laidOut, painted: performance.now() - start })),
      );
    });
    observer.observe(document.querySelector('[data-runs]'), { attributes: true });
    const start = performance.now();
    document.querySelector('[aria-label=Run]').click();
  });
}

/** In the page: scrolls from top to bottom, to all new rows in each frame, and times the frames. */
async function timeScrolling(frames) {
  const rows = document.querySelector('.value-rows');
  const times = [];
  let before = await new Promise(requestAnimationFrame);
  for (let frame = 1; frame <= frames + 2; frame++) {
    rows.scrollTop = (rows.scrollHeight * frame) / frames;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return { times, text: rows.innerText };
}

const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({
  viewport: { width: 1440, height: 900 },
  serviceWorkers: 'block',
});

async function runOnce(expected) {
  await page.waitForTimeout(PAUSE_MS);
  const timing = await page.evaluate(timeOneRun);
  if (!timing.text.includes(expected)) throw new Error(`Expected ${expected}, got ${timing.text}`);
  return timing;
}

function setCode(code) {
  return page.getByRole('textbox', { name: 'Code', exact: true }).fill(code);
}

async function measureRuns(title, code, expectedAt) {
  await setCode(code);
  const timings = [];
  for (let run = 1; run <= WARM_UP_RUNS + RUNS; run++) timings.push(await runOnce(expectedAt(run)));
  const measured = timings.slice(WARM_UP_RUNS);
  console.log(`${title}, to layout: ${spread(measured.map(({ laidOut }) => laidOut))}`);
  console.log(`${title}, to paint: ${spread(measured.map(({ painted }) => painted))}`);
}

try {
  await page.goto(await serveSite());
  console.log(`Chromium ${browser.version()}`);
  await setCode(".n = 0; .user = {name: 'Ada', tags: ['a', 'b']}; 'ready';");
  await runOnce('ready');
  await measureRuns('Small read', '.user;', () => 'Ada');
  await measureRuns('Small durable write', '.n += 1;', String);

  await setCode(
    `rows = []; for (a in range(${ROWS / 1000})) rows.extend(range(1000).map(|b| {n: a * 1000 + b, name: \`row {b}\`})); rows;`,
  );
  const { painted } = await runOnce('row 1');
  console.log(`${ROWS} rows, to paint: ${painted.toFixed(0)} ms`);
  for (const view of ['Tree', 'JSON', 'Table']) {
    await page.getByRole('button', { name: view, exact: true }).click();
    const { times, text } = await page.evaluate(timeScrolling, SCROLL_FRAMES);
    if (!text.includes(String(ROWS - 1))) throw new Error(`${view} did not reach the last row`);
    console.log(`Scrolling the ${view} view, per frame: ${spread(times)}`);
  }
} finally {
  await browser.close();
}
