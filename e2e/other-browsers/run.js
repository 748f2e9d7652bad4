// `npm run test:other-browsers [firefox] [webkit]`: the main paths outside Chromium. Build first.
import { mkdirSync, writeFileSync } from 'node:fs';
import { serveSite } from '../../bench/harness.js';
import { Tab } from '../support/screen.js';
import { startFirefox } from './firefox.js';
import { PATHS } from './paths.js';
import { startWebKit } from './webkit.js';

const BROWSERS = { firefox: startFirefox, webkit: startWebKit };

/** A failure ends a browser's turn, since each path builds on the one before it. */
async function passes(name, url) {
  const browser = await BROWSERS[name]();
  const tab = new Tab(await browser.newPage());
  try {
    for (const [title, walk] of Object.entries(PATHS)) {
      const start = Date.now();
      await walk({ tab, url, browser }).catch((cause) =>
        Promise.reject(new Error(title, { cause })),
      );
      console.log(`ok     ${name}: ${title} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
    }
    return true;
  } catch (error) {
    console.error(`FAILED ${name}: ${error.message}\n`, error.cause);
    mkdirSync('test-results', { recursive: true });
    writeFileSync(`test-results/${name}.png`, await tab.page.screenshot());
    return false;
  } finally {
    await browser.close();
  }
}

process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
const url = await serveSite();
const named = process.argv.slice(2);
let hasFailed = false;
for (const name of named.length ? named : Object.keys(BROWSERS)) {
  if (!(name in BROWSERS)) throw new Error(`Name one of: ${Object.keys(BROWSERS).join(', ')}.`);
  if (!(await passes(name, url))) hasFailed = true;
}
process.exit(hasFailed ? 1 : 0);
