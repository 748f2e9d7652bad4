// How long Step through takes to record a run, and to paint a jump to any step. Run `npm run build`
// first, or point PLAYGROUND_URL at a served build.
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSite } from './harness.js';

const JUMPS = 60;
const THINGS = 100_000;

const STOCK = `new_type('Owner');
set_type('Item', {n: 'int', name: 'str', owner: 'Owner?'});
set_type('Owner', {items: '{Item}'});
mod_type('Item', 'rel', 'owner', 'items');
.owner = Owner{};
.items = range(${THINGS}).map(|n| Item{n:, name: \`item {n}\`});
nil;`;

/** Each takes 100,000 steps or more. */
const RUNS = {
  empty: {
    arithmetic: 'sum = 0; for (i in range(100000)) sum += i * i; sum;',
    calls: 'double = |n| n * 2; range(25000).map(|n| double(n)).len();',
    'a queue': 'q = range(1000); for (i in range(50000)) { q.push({i:}); q.shift(); }; q.len();',
    'new keys': 'seen = {}; for (i in range(100000)) seen[`k{i}`] = i; seen.len();',
  },
  stocked: {
    updates: 'for (item in .items) item.n += 1;',
    'a filter': '.items.filter(|item| item.n % 2).len();',
    'a relation': 'for (item in .items) item.owner = .owner; nil;',
    'a migration': "mod_type('Item', 'add', 'half', 'int', |item| item.n / 2);",
  },
};

/** In the page: resolves after the frame that first shows this step. */
function definePainted() {
  window.painted = (step, start) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(`[data-step="${step}"]`)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(document.body, { attributes: true, childList: true, subtree: true });
    });
}

function timeRecording() {
  const item = [...document.querySelectorAll('[role=menuitem]')].find(
    ({ textContent }) => textContent === 'Step through',
  );
  const shown = window.painted(1, performance.now());
  item.click();
  return shown;
}

function timeJump(step) {
  const slider = document.querySelector('[aria-label=Step]');
  const shown = window.painted(step, performance.now());
  // React hears only of a value that is set past its own setter.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, step);
  slider.dispatchEvent(new Event('input', { bubbles: true }));
  return shown;
}

const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({
  viewport: { width: 1440, height: 900 },
  serviceWorkers: 'block',
});
const button = (name) => page.getByRole('button', { name, exact: true });
const setCode = (code) => page.getByRole('textbox', { name: 'Code', exact: true }).fill(code);

async function measure(title, code) {
  await setCode(code);
  await button('More ways to run').click();
  await page.getByRole('menuitem', { name: 'Step through' }).waitFor();
  const recorded = await page.evaluate(timeRecording);
  const stepCount = Number(await page.getByRole('slider').getAttribute('max'));
  if (stepCount < 100_000) throw new Error(`${title} has only ${stepCount} steps`);

  // The last step first, and then all over the recording, in strides of the golden ratio.
  const times = [await page.evaluate(timeJump, stepCount)];
  await page.getByText('Answer', { exact: true }).waitFor();
  for (let jump = 1; jump < JUMPS; jump++) {
    times.push(await page.evaluate(timeJump, Math.ceil(((jump * 0.618034) % 1) * stepCount)));
  }
  times.sort((a, b) => a - b);
  const [median, worst] = [times[JUMPS / 2], times.at(-1)].map((time) => time.toFixed(0));
  console.log(
    `${title}: ${stepCount} steps in ${recorded.toFixed(0)} ms; a jump: median ${median} ms, worst ${worst} ms`,
  );
  await button('Close the steps').click();
}

try {
  await page.goto(await serveSite());
  await page.evaluate(definePainted);
  console.log(`Chromium ${browser.version()}`);
  for (const [title, code] of Object.entries(RUNS.empty)) await measure(title, code);
  await setCode(STOCK);
  await button('Run').click();
  await page.getByRole('contentinfo').getByText('100,002 things').waitFor({ timeout: 60_000 });
  // The engine saves a snapshot soon after so large a change, which is no part of stepping.
  await page.waitForTimeout(3000);
  for (const [title, code] of Object.entries(RUNS.stocked)) {
    await measure(`${title}, over ${THINGS} stored things`, code);
  }
} finally {
  await browser.close();
}
