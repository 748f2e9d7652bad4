// How long the diagram takes to show an edit of the text, from the last key to the frame that has
// it, and how long a key takes to show in the editor meanwhile. Run `npm run build` first, or point
// PLAYGROUND_URL at a served build.
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSite } from './harness.js';

const TYPES = 30;
const WARM_UPS = 3;
const ROUNDS = 30;
/** As between the keys of a quick typist. */
const KEY_PAUSE_MS = 90;

const type = (n) => `set_type('Type${n}', {
    name: 'str', created: 'datetime', amount: 'float', tags: '[str]',
    parent: '${n ? `Type${n >> 1}?` : 'any'}', previous: '${n ? `[Type${n - 1}]` : 'any'}',
    describe: |this| this.name.upper(),
    last: 'int'});`;

/** In the page: times each key to the end of its frame, and the last one to the frame with the row. */
function watch(label) {
  const afterFrame = (then) => requestAnimationFrame(() => setTimeout(then));
  const keys = [];
  let lastKey;
  const onKey = ({ timeStamp }) => {
    lastKey = timeStamp;
    afterFrame(() => keys.push(performance.now() - timeStamp));
  };
  addEventListener('keydown', onKey, true);
  window.timing = new Promise((resolve) => {
    const diagram = document.querySelector('.diagram');
    if (!label) return void (window.stopTiming = () => afterFrame(() => resolve({ keys })));
    const observer = new MutationObserver(() => {
      const rows = diagram.querySelectorAll('.diagram-field');
      if (![...rows].some((row) => row.textContent === label)) return;
      observer.disconnect();
      afterFrame(() => resolve({ keys, drawn: performance.now() - lastKey }));
    });
    observer.observe(diagram, { childList: true, characterData: true, subtree: true });
  }).finally(() => removeEventListener('keydown', onKey, true));
}

function report(what, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0);
  console.log(`${what}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms`);
}

/** Lengthens the name of a field by three letters a round. */
async function typeRounds(page, isDrawn) {
  const found = [];
  let name = 'last';
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    await page.evaluate(watch, isDrawn && (name += 'abc'));
    await page.keyboard.type('ab', { delay: KEY_PAUSE_MS });
    await page.keyboard.press('c');
    if (!isDrawn) await page.evaluate(() => window.stopTiming());
    found.push(await page.evaluate(() => window.timing));
  }
  return found.slice(WARM_UPS);
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  await page.goto(await serveSite());
  const editor = page.getByRole('textbox', { name: 'Code', exact: true });
  const text = Array.from({ length: TYPES }, (_, n) => type(n)).join('\n');
  await editor.fill(text);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  console.log(`Chromium ${browser.version()}, ${TYPES} types`);

  for (const panel of ['Schema', 'Result']) {
    const isDrawn = panel === 'Schema';
    await page.getByRole('tab', { name: panel, exact: true }).click();
    if (isDrawn)
      await page
        .locator('.diagram-box')
        .nth(TYPES - 1)
        .waitFor();
    await editor.press('ControlOrMeta+A');
    await page.keyboard.insertText(text);
    for (let left = ": 'int'});".length; left; left--) await page.keyboard.press('ArrowLeft');
    const rounds = await typeRounds(page, isDrawn);
    if (isDrawn)
      report(
        'last key to diagram',
        rounds.map(({ drawn }) => drawn),
      );
    report(
      `key to editor, with ${panel} showing`,
      rounds.flatMap(({ keys }) => keys),
    );
  }
} finally {
  await browser.close();
}
