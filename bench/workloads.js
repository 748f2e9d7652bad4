// Times the workloads and checks their answers: in Node behind a socket, in Chromium's worker, and
// on a real node when it is given one. That node must be a fresh one: its `stuff` is emptied.
//
//   npm run bench -- [--real PORT] [--rounds N] [--only NAME] [--record]
//
// `--record` takes the real node's answers as the right ones from now on.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { encodeQuery, readReply } from '../src/protocol/client.ts';
import { PackageType } from '../src/protocol/package.ts';
import { renderWire } from '../src/protocol/wire-text.ts';
import { connectToPort, EMPTY_STUFF } from '../src/testing/socket-node.ts';
import { serveHarness } from './harness.js';

const { values: options } = parseArgs({
  options: {
    real: { type: 'string' },
    rounds: { type: 'string', default: '15' },
    only: { type: 'string', default: '' },
    record: { type: 'boolean' },
  },
});
if (options.record && !options.real) throw new Error('--record needs --real PORT');

const here = (name) => path.join(import.meta.dirname, name);
const answers = JSON.parse(readFileSync(here('answers.json'), 'utf8'));

function readWorkloads(file) {
  const parts = readFileSync(here(file), 'utf8').split(/^== /m).slice(1);
  return parts
    .map((text) => /^(.*)\n(?:--- set up\n([^]*?))?--- run\n([^]*)$/.exec(text))
    .map(([, name, setUp = 'nil', run]) => ({ name, setUp, run }))
    .filter(({ name }) => name.includes(options.only));
}

/** Each target is a function from a scope and code to the reply and its milliseconds. */
async function socketTarget(port) {
  const { client } = await connectToPort(port);
  return async (scope, code) => {
    const start = performance.now();
    const reply = await client.request(PackageType.query, encodeQuery(scope, code));
    return { reply, ms: performance.now() - start };
  };
}

async function nodeTarget() {
  const server = spawn(process.execPath, [here('../dist/cli.js'), 'serve', '--port', '0']);
  process.on('exit', () => server.kill());
  const [greeting] = await once(server.stdout, 'data');
  return socketTarget(Number(/127\.0\.0\.1:(\d+)/.exec(greeting)[1]));
}

/** The engine's own time in the worker. Saving is left out: bench/storage.js times that. */
async function chromiumTarget(browser) {
  const page = await browser.newPage();
  await page.goto(await serveHarness());
  const session = await page.evaluateHandle(() => window.openLocalSession({ memory: true }));
  return async (scope, code) => {
    const { type, base64, ms } = await session.evaluate(
      async (session, request) => {
        const { reply, duration } = await session.run(request);
        const base64 = btoa(Array.from(reply.data, (byte) => String.fromCharCode(byte)).join(''));
        return { type: reply.type, base64, ms: duration };
      },
      { scope, code },
    );
    return { reply: { type, data: Buffer.from(base64, 'base64') }, ms };
  };
}

async function timeWorkload(targets, { name, setUp, run }) {
  const times = new Map([...targets.keys()].map((label) => [label, []]));
  for (const ask of targets.values()) {
    await ask('@thingsdb', EMPTY_STUFF);
    readReply((await ask('//stuff', setUp)).reply);
  }
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [label, ask] of targets) {
      // A new text each round, so that parsing and compiling are timed too.
      const { reply, ms } = await ask('//stuff', `${round};\n${run}`);
      const hash = createHash('sha256').update(renderWire(readReply(reply)));
      const digest = hash.digest('hex').slice(0, 16);
      if (options.record && label === 'real') answers[name] = digest;
      if (digest !== answers[name]) throw new Error(`${name}: a wrong answer from ${label}`);
      times.get(label).push(ms);
    }
  }
  return times;
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const geometricMean = (xs) => Math.exp(xs.reduce((sum, x) => sum + Math.log(x), 0) / xs.length);
const printRow = (name, cells) =>
  console.log(name.padEnd(16), ...cells.map((cell) => (cell.toFixed?.(2) ?? cell).padStart(11)));

const browser = await chromium.launch({ executablePath: findChromium() });
const targets = new Map(options.real ? [['real', await socketTarget(Number(options.real))]] : []);
targets.set('Node', await nodeTarget()).set('Chromium', await chromiumTarget(browser));

for (const file of ['workloads.txt', 'more-workloads.txt']) {
  const ratios = [];
  const ratioTitles = options.real ? ['x Node', 'x Chromium', 'first Node'] : [];
  printRow(
    `\n${file}\n${''.padEnd(16)}`,
    [...targets.keys()].map((label) => `${label} ms`).concat(ratioTitles),
  );
  for (const workload of readWorkloads(file)) {
    const times = await timeWorkload(targets, workload);
    const medians = [...times.values()].map(median);
    if (options.real) {
      const first = times.get('real')[0] / times.get('Node')[0];
      ratios.push([medians[0] / medians[1], medians[0] / medians[2], first]);
    }
    printRow(workload.name, [...medians, ...(ratios.at(-1) ?? [])]);
  }
  const means = ratioTitles.map((_, column) => geometricMean(ratios.map((row) => row[column])));
  if (ratios.length) printRow('geometric mean', ['', '', '', ...means]);
}

if (options.record) writeFileSync(here('answers.json'), `${JSON.stringify(answers, null, 2)}\n`);
await browser.close();
process.exit(0);
