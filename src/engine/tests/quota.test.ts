import { expect, onTestFinished, test } from 'vitest';
import { startTestNode } from '../../testing/test-node.ts';
import { takeSnapshot } from '../formats/records/snapshot.ts';
import { estimateSize } from '../model/quota.ts';
import { connectLocally } from '../node/local-client.ts';
import { restoreSnapshot } from '../node/restore.ts';

const HOST = { maxStoredMegabytes: 2 };
const LIMIT = 2 * 1024 * 1024;
const BATCH = 'range(1000).map(|i| {i:})';
const REFUSED = '! max_quota_err';

async function fillUp(step: (round: number) => string) {
  const node = startTestNode(HOST);
  onTestFinished(() => node.engine.close());
  await node.ask(`.l = []; .s = set(); .t = {}; .slots = range(500); .text = '';
    set_type('T', {}); .typed = range(200).map(|| T{});`);
  let round = 0;
  let answer = null;
  while (answer === null && round < 200) answer = await node.ask(`${step(round++)}; nil`);
  expect(answer).toBe(REFUSED);
  return node;
}

test.each([
  ['push', () => `.l.push(${BATCH})`],
  ['push of several', () => `.l.push(0, ${BATCH})`],
  ['extend', () => `.l.extend(${BATCH})`],
  ['an item', (n) => `.slots[${n}] = ${BATCH}`],
  ['a new key', (n) => `.t.k${n} = ${BATCH}`],
  ['assign', (n) => `.t.assign({k${n}: ${BATCH}})`],
  ['a longer string', () => '.text += range(20000).map(|i| str(i)).join()'],
  ['a set', () => `.s.add({all: ${BATCH}})`],
  ['a union', () => `.s |= set(${BATCH})`],
  ['a task', () => `task(datetime().move('days', 1), |t, a| nil, [${BATCH}])`],
  ['a new field', (n) => `mod_type('T', 'add', 'f${n}', '[]', range(50))`],
  ['a future', () => `future(|| .l.push(${BATCH}))`],
  ['many small writes', () => 'for (i in range(3000)) .l.push(i)'],
])('growth by %s is refused close to the limit', async (_, step) => {
  const { engine } = await fillUp(step);
  const stored = engine.scopes().flatMap((scope) => scope.storedValues());
  expect(estimateSize(stored, Infinity) / LIMIT).toSatisfy((share) => share > 0.8 && share < 1.15);
});

test('a full node reads and deletes, and grows again once there is room', async () => {
  const { ask, client } = await fillUp(() => 'for (i in range(1000)) .l.push({i:})');
  const grow = `.more = ${BATCH}; nil`;
  await expect(client.query('//stuff', grow)).rejects.toThrow('about 2 MB');
  expect(await ask(`try(.more = ${BATCH}); .more = ${BATCH}`)).toBe(REFUSED);
  expect(await ask('.l.map(|row| {row:}).len() > 5000')).toBe(true);
  expect(await ask('.l[0].i = 7; .slots[0] = nil; .typed = []; .l.pop(); .l[0].i')).toBe(7);
  expect(await ask('.l = .l.filter(|row| row.i < 500); nil')).toBe(null);
  expect(await ask(grow)).toBe(null);
});

test('the limit holds for all collections together, and for data that was loaded', async () => {
  const { ask, engine } = await fillUp(() => `.l.push(${BATCH})`);
  await ask("new_collection('other')", '@t');
  expect(await ask(`.l = ${BATCH}`, '//other')).toBe(REFUSED);
  const reopened = connectLocally(restoreSnapshot(takeSnapshot(engine), HOST));
  await expect(reopened.query('//stuff', `.l.push(${BATCH})`)).rejects.toThrow('about 2 MB');
  await ask("del_collection('stuff')", '@t');
  expect(await ask(`.l = ${BATCH}; nil`, '//other')).toBe(null);
});

test('data that is replaced again and again never fills the node', async () => {
  const { ask } = startTestNode(HOST);
  for (let round = 0; round < 60; round++) expect(await ask(`.l = ${BATCH}; nil`)).toBe(null);
});
