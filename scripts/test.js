// `npm test`: installs what is missing, then runs every check, two at a time where that helps.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { findChromium } from './chromium.js';
import { attempt, installWhatIsMissing } from './shell.js';

const COUNT_LINE = /^\s*(Tests\s.*|\d+ (passed|failed|flaky|examples?)\b.*)$/gm;
const results = [];

/** A step that runs beside another keeps its output until it ends, so that the two do not mix. */
async function step(name, command, { live = false } = {}) {
  const started = Date.now();
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  if (live) console.log(`\n== ${name}`);
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      if (live) process.stdout.write(text);
    });
  }
  const [code] = await once(child, 'close');
  if (!live) console.log(`\n== ${name}\n${output}`.trimEnd());

  const counts = stripVTControlCharacters(output).match(COUNT_LINE) ?? [];
  const seconds = Math.round((Date.now() - started) / 1000);
  results.push({ name, passed: code === 0, seconds, counts: counts.map((line) => line.trim()) });
  return code === 0;
}

async function provideChromium() {
  const { chromium } = await import('playwright');
  if (findChromium() || existsSync(chromium.executablePath())) return;
  console.log('No Chromium was found; installing one.');
  // Debian's package brings the system libraries too, which a bare container lacks.
  const fromDebian =
    process.getuid?.() === 0 &&
    attempt('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qqy chromium');
  if (fromDebian && findChromium()) return;
  if (attempt('npx playwright install chromium')) return;
  console.error('Could not install Chromium. Install it, or name a browser in CHROMIUM_PATH.');
  process.exit(1);
}

installWhatIsMissing();
await provideChromium();

const [built] = await Promise.all([
  step('build', 'npm run -s build').finally(() => step('lint', 'npm run -s lint')),
  step('types', 'npm run -s typecheck').finally(() => step('format', 'npm run -s format:check')),
]);
await step('import rules', 'npm run -s lint:imports');
// The test runners use both cores by themselves.
await step('unit and conformance tests', 'npm run -s test:unit', { live: true });
if (built) {
  await step('examples in the docs', 'npm run -s test:docs', { live: true });
  await step('browser tests', 'npm run -s test:browser', { live: true });
}

console.log('\n== summary');
for (const { name, passed, seconds, counts } of results) {
  const detail = [`${seconds} s`, ...counts].join('; ');
  console.log(`${passed ? 'ok    ' : 'FAILED'} ${name.padEnd(27)} ${detail}`);
}
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
