// `npm run soak -- --kills 200 --seed 1`: a random user works in the built playground while the
// browser is killed again and again. Whatever was shown as a result or as saved has to be there.
// The seed fixes the actions; where in one a kill falls also depends on the machine.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { serveSite, temporaryFolder } from '../../bench/harness.js';
import { startBrowser } from './browser.js';
import { User } from './user.js';

const MAX_ACTIONS = 4;
const SHARE_KILLED_WHILE_OPENING = 0.1;

const { values } = parseArgs({
  options: { kills: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
});

/** The minimal standard generator of Park and Miller. */
function randomFrom(seed) {
  let state = (seed * 7919) % 0x7fffffff || 1;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

const random = randomFrom(Number(values.seed));
const user = new User(await serveSite(), random);
const profile = temporaryFolder();
/** How long each action took when it last ran to its end, for a kill to fall within it. */
const durations = { opening: 1000 };

async function live(isFirst) {
  const isCutShort = random() < SHARE_KILLED_WHILE_OPENING && !isFirst;
  const plan = ['opening', ...user.plan(isCutShort ? 0 : 1 + Math.floor(random() * MAX_ACTIONS))];
  if (isFirst) plan.splice(1, 0, 'write');
  const killAt = 1.2 * random();
  const { context, kill } = await startBrowser(profile);
  const perform = async (name) => {
    const start = performance.now();
    if (name !== 'opening') await user.act(name);
    else await (isFirst ? user.setUp(context) : user.comeBack(context));
    durations[name] = performance.now() - start;
  };
  for (const name of plan.slice(0, -1)) await perform(name);
  let isKilled = false;
  const last = perform(plan.at(-1)).catch((error) => {
    // The lost browser fails the action. What it had shown before must still be right.
    if (!isKilled || error.code === 'ERR_ASSERTION') throw error;
  });
  const killing = sleep(killAt * (durations[plan.at(-1)] ?? 300)).then(() => {
    isKilled = true;
    return kill();
  });
  await Promise.all([last, killing]);
  return plan;
}

process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
for (let kills = 1; kills <= Number(values.kills); kills++) {
  console.log(`kill ${kills}: ${(await live(kills === 1)).join(', ')}`);
}
const { context, kill } = await startBrowser(profile);
await user.comeBack(context);
await kill();
console.log(`Nothing was lost in ${values.kills} kills.`, user.counts);
