// What a Python module costs in Chromium: `node bench/python.js`. It times a session without the
// UI, from the request to the reply. Each round is a new browser context, which has nothing cached.
import { chromium } from 'playwright';
import { findChromium } from '../scripts/chromium.js';
import { serveHarness } from './harness.js';

const ROUNDS = 3;

/** In the page. Gives milliseconds. */
async function measure() {
  const [REQUESTS, RESTARTS] = [200, 9];
  const code = `import timod
class Twice(timod.TiHandler):
    async def on_config(self, conf): pass
    async def on_request(self, request): return 2 * request['n']
timod.start_module('twice', Twice())`;
  const workspaces = await window.openWorkspaces();
  const { id } = await workspaces.create({ name: 'bench', files: [] });
  const session = await window.openLocalSession(workspaces.sourceOf(id));
  const { client, playground } = session;

  /** Times `before` too. */
  async function timeRequest(n, before) {
    const start = performance.now();
    await before?.();
    const answer = await client.query('//stuff', `twice({n: ${n}}).then(|n| n);`);
    if (answer !== 2 * n) throw new Error(`Twice ${n} came to ${answer}`);
    return performance.now() - start;
  }
  async function median(count, timeOne) {
    const times = [];
    for (let turn = 1; turn <= count; turn++) times.push(await timeOne(turn));
    return times.sort((a, b) => a - b)[count >> 1];
  }

  const deploy = "new_module('twice', 'twice.py'); deploy_module('twice', code);";
  return {
    'Deploy to first answer, with the download': await timeRequest(0, () =>
      client.query('@thingsdb', deploy, { code }),
    ),
    'A later request': await median(REQUESTS, timeRequest),
    'Undo, and the first request after it': await median(RESTARTS, async (n) => {
      const { current } = await playground.history();
      await client.query('//stuff', `.n = ${n};`);
      return timeRequest(n, () => playground.travelTo(current));
    }),
    'Deploy again, and the first request after it': await median(RESTARTS, (n) =>
      timeRequest(n, () => client.query('@thingsdb', "deploy_module('twice', code);", { code })),
    ),
  };
}

const url = await serveHarness();
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await browser.newPage();
    await page.goto(url);
    rounds.push(await page.evaluate(measure));
    await page.close();
  }
  console.log(`Chromium ${browser.version()}`);
  for (const title of Object.keys(rounds[0])) {
    console.log(`${title}: ${rounds.map((times) => times[title].toFixed(1)).join(', ')} ms`);
  }
} finally {
  await browser.close();
}
