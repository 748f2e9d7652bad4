// How long completion takes, from the key that asks for it to the frame that shows its list, at the
// end of a long file over a large collection. Run `npm run build` first, or point PLAYGROUND_URL at
// a served build.
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSite } from './harness.js';

const THINGS = 100_000;
const LINES = 2000;
const WARM_UPS = 3;
const ROUNDS = 30;
/** As between a person's keys. It is no wait for quiet: the checks after typing still run. */
const PAUSE_MS = 200;

const SETUP = `
set_type('User', {name: 'str', age: 'int', tags: '[str]'});
.users = [];
for (a in range(${THINGS / 1000})) .users.extend(range(1000).map(|b| User{name: \`user {a} {b}\`, age: b}));
\`stored {.users.len()}\`;`;

const section = (n) => `// Section ${n}
set_type('Order${n}', {buyer: 'User?', total: 'float', lines: '[str]'});
new_procedure('report${n}', |least| {
    "Lists the names of users of at least this age.";
    found = .users.filter(|u| u.age >= least && u.tags.has('t${n}'));
    for (user, index in found) {
        log(\`{index}: {user.name.upper()}\`);
    };
    return {count: found.len(), names: found.map(|u| u.name).sort()}, 2;
});
`;

/** What is there already, the key that opens the list, and an entry that the list must have. */
const QUESTIONS = [
  ['.users.first()', '.', 'age'],
  ['.users.map(|u| u', '.', 'age'],
  ['', 'r', 'report0'],
];

/** In the page: times the next key up to the end of the frame that has the list. */
function watchNextKey() {
  window.timing = new Promise((resolve) => {
    let start;
    addEventListener('keydown', (event) => (start = event.timeStamp), {
      once: true,
      capture: true,
    });
    const observer = new MutationObserver(() => {
      const labels = Array.from(
        document.querySelectorAll('.cm-completionLabel'),
        (label) => label.textContent,
      );
      if (!labels.length) return;
      observer.disconnect();
      requestAnimationFrame(() =>
        setTimeout(() => resolve({ labels, time: performance.now() - start })),
      );
    });
    observer.observe(document.querySelector('.cm-editor'), { childList: true, subtree: true });
  });
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  await page.goto(await serveSite());
  const editor = page.getByRole('textbox', { name: 'Code', exact: true });
  await editor.fill(SETUP);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page
    .getByRole('region', { name: 'Result' })
    .getByText(`stored ${THINGS}`)
    .waitFor({ timeout: 120_000 });
  await editor.fill('users');
  // The editor flags this once it has read the collection.
  await page.locator('.cm-lintRange').waitFor();
  await editor.fill(Array.from({ length: LINES / 10 }, (_, n) => section(n)).join(''));
  console.log(`Chromium ${browser.version()}, ${LINES} lines, ${THINGS} things`);

  for (const [before, key, wanted] of QUESTIONS) {
    const times = [];
    for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
      if (before) await page.keyboard.insertText(before);
      await page.keyboard.press('Escape');
      await page.waitForTimeout(PAUSE_MS);
      await page.evaluate(watchNextKey);
      await page.keyboard.press(key);
      const { labels, time } = await page.evaluate(() => window.timing);
      if (!labels.includes(wanted)) throw new Error(`No ${wanted} after ${before}${key}`);
      times.push(time);
      await page.keyboard.press('Escape');
      await page.keyboard.press('Shift+Home');
      await page.keyboard.press('Backspace');
    }
    const sorted = times.slice(WARM_UPS).toSorted((a, b) => a - b);
    const at = (share) => sorted[Math.ceil(share * ROUNDS) - 1].toFixed(1);
    console.log(
      `${before}${key}  median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms`,
    );
  }
} finally {
  await browser.close();
}
