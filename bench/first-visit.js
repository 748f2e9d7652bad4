// A first visit on a slow line, by a user who clicks Run the moment that it shows. Run `npm run build`
// first. `--site FOLDER` times another build, and `--requests` lists what arrived when.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveSlowly } from './slow-host.js';

const VISITS = 7;
const LINE = { bitsPerSecond: 1_600_000, latency: 150 };

const { values } = parseArgs({
  options: {
    site: { type: 'string', default: path.join(import.meta.dirname, '../dist/site') },
    requests: { type: 'boolean' },
  },
});

/** In the page. */
function clickAtOnce() {
  window.times = new Promise((resolve) => {
    const times = {};
    const observer = new MutationObserver(() => {
      const find = (name) => document.querySelector(`[aria-label=${name}]`);
      if (find('Run') && !times.run) {
        times.run = performance.now();
        find('Run').click();
      }
      if (find('Code')) times.editor ??= performance.now();
      if (find('Result')?.textContent.includes('Solaris')) times.result ??= performance.now();
      if (!times.result || !times.editor) return;
      observer.disconnect();
      resolve({ ...times, wait: times.result - times.run });
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

let startedAt;
const onSent = (name, size) =>
  values.requests &&
  console.log(`  ${(performance.now() - startedAt).toFixed(0)} ms ${name} ${size}`);
const url = await serveSlowly(values.site, { ...LINE, onSent });
const browser = await chromium.launch({ executablePath: findChromium() });
const visits = [];
while (visits.length < (values.requests ? 1 : VISITS)) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const page = await context.newPage();
  await page.addInitScript(clickAtOnce);
  startedAt = performance.now();
  await page.goto(url, { waitUntil: 'commit' });
  visits.push(await page.evaluate(() => window.times));
  await context.close();
}
await browser.close();

const TITLES = {
  run: 'Run shows',
  result: 'the result shows',
  wait: 'the click waits',
  editor: 'the editor shows',
};
for (const [key, title] of Object.entries(TITLES)) {
  const times = visits.map((visit) => Math.round(visit[key])).sort((a, b) => a - b);
  console.log(`${title}: median ${times[times.length >> 1]} ms (${times[0]} to ${times.at(-1)})`);
}
