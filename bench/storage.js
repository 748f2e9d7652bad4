// What storage costs in Chromium, with a profile on disk: `node bench/storage.js [THINGS...]`.
// It times a session without the UI, from the request to the reply after the change is durable.
import path from 'node:path';
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveHarness, temporaryFolder } from './harness.js';

const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0, 100_000, 1_000_000];

/** In the page. Gives milliseconds and megabytes. */
async function measure(size) {
  const RUNS = 200;
  const REOPENS = 3;
  const workspaces = await window.openWorkspaces();
  const { id } = await workspaces.create({ name: 'bench', files: [] });
  let session = await window.openLocalSession(workspaces.sourceOf(id));

  async function timeQuery(code, expected) {
    const start = performance.now();
    const answer = await session.client.query('//stuff', code);
    if (answer !== expected) throw new Error(`${code} gave ${answer}, not ${expected}`);
    return performance.now() - start;
  }
  async function median(count, timeOne) {
    const times = [];
    for (let turn = 1; turn <= count; turn++) times.push(await timeOne(turn));
    return times.sort((a, b) => a - b)[count >> 1];
  }

  const fill = await timeQuery(
    `.n = 0; .list = [];
    for (a in range(${size / 1000})) .list.extend(range(1000).map(|b| {n: a * 1000 + b, name: \`thing {b}\`}));
    .list.len();`,
    size,
  );
  // The snapshot that follows a big write is in the way of the next request.
  await new Promise((resolve) => setTimeout(resolve, 510));
  const snapshot = await timeQuery('.n', 0);
  const read = await median(RUNS, () => timeQuery('.n', 0));
  const write = await median(RUNS, (turn) => timeQuery('.n += 1', turn));
  const push = await median(RUNS, (turn) => timeQuery('.list.push({n: 0})', size + turn));
  const { usage } = await navigator.storage.estimate();

  const reopen = await median(REOPENS, async () => {
    session.close();
    const start = performance.now();
    session = await window.openLocalSession(workspaces.sourceOf(id));
    await timeQuery('.list.len() + .n', size + 2 * RUNS);
    return performance.now() - start;
  });
  // A worker that was ended gives its memory back a little later.
  await new Promise((resolve) => setTimeout(resolve, 3000));
  const { bytes } = await performance.measureUserAgentSpecificMemory();

  const { entries } = await session.playground.history();
  const start = performance.now();
  await session.playground.travelTo(entries.at(-2).id);
  await timeQuery('.list.len()', size + RUNS - 1);
  const undo = performance.now() - start;
  session.close();
  await workspaces.delete(id);
  const megabytes = { 'memory MB': bytes / 1e6, 'disk MB': usage / 1e6 };
  return { read, write, push, reopen, undo, fill, snapshot, ...megabytes };
}

const folder = temporaryFolder();
const url = await serveHarness();
const table = {};
for (const size of SIZES) {
  const context = await chromium.launchPersistentContext(path.join(folder, `profile-${size}`), {
    executablePath: findChromium(),
    args: ['--enable-blink-features=ForceEagerMeasureMemory'],
  });
  try {
    const page = await context.newPage();
    await page.goto(url);
    const figures = Object.entries(await page.evaluate(measure, size));
    table[`${size} things`] = Object.fromEntries(
      figures.map(([name, value]) => [name, Number(value.toPrecision(3))]),
    );
  } finally {
    await context.close();
  }
}
console.log('Medians, in milliseconds:');
console.table(table);
