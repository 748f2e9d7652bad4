import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProtocolError } from '../../../base/protocol-error.ts';
import { randomQuery, SETUP } from '../../../testing/random-programs.ts';
import { Engine } from '../../node/engine.ts';
import { connectLocally } from '../../node/local-client.ts';
import { restoreSnapshot } from '../../node/restore.ts';
import { applyRecord } from './apply.ts';
import { Op, Tag } from './format.ts';
import { Journal } from './journal.ts';
import { takeSnapshot } from './snapshot.ts';

const SEED = 5;

/** Snapshots, each with the record of the query that came next. */
async function samples() {
  const engine = new Engine();
  const client = connectLocally(engine);
  await client.query('//stuff', SETUP);
  const journal = new Journal(engine);
  const pairs = [];
  for (const { scope, code } of fc.sample(randomQuery, { seed: SEED, numRuns: 60 })) {
    const [snapshot] = takeSnapshot(engine);
    await client.query(scope, code).catch(() => {});
    const recorded = journal.take();
    if (recorded) pairs.push([snapshot, recorded.record]);
  }
  engine.close();
  return pairs;
}

const mutation = fc.record({
  sample: fc.noBias(fc.nat()),
  target: fc.nat(1),
  how: fc.constantFrom('set', 'set', 'nudge', 'nudge', 'remove', 'cut'),
  at: fc.noBias(fc.nat()),
  byte: fc.noBias(fc.nat(255)),
});

function mutate(bytes, { how, at, byte }) {
  const items = [...bytes];
  at %= items.length;
  if (how === 'set') items[at] = byte;
  else if (how === 'nudge') items[at] += byte % 2 ? 1 : -1;
  else items.splice(at, how === 'cut' ? Infinity : 1);
  return Uint8Array.from(items);
}

// Checksums catch damage before it gets here, so this stands for a file that was made to be wrong.
test('changed data is refused with a ProtocolError, or gives a node that can be saved again', async () => {
  const pairs = await samples();
  let refused = 0;
  for (const change of fc.sample(mutation, { seed: SEED, numRuns: 3000 })) {
    const [snapshot, record] = pairs[change.sample % pairs.length].map((bytes, index) =>
      index === change.target ? mutate(bytes, change) : bytes,
    );
    let engine;
    try {
      engine = restoreSnapshot([snapshot]);
      if (change.target === 1) applyRecord(engine, [record]);
    } catch (error) {
      engine?.close();
      expect(error).toBeInstanceOf(ProtocolError);
      refused++;
      continue;
    }
    engine.refresh();
    new Journal(engine).take();
    engine.close();
    expect(takeSnapshot(engine).length).toBeGreaterThan(0);
  }
  expect(refused).toBeGreaterThan(1500);
  expect(refused).toBeLessThan(3000);
});

test.each([
  ['tuples', [0x81, Tag.tuple, 0x91]],
  ['wraps', [0x81, Tag.wrap, 0x92, 1]],
  ['lists', [0x91]],
])('endlessly nested %s are refused without a stack overflow', (_, level) => {
  const start = [Op.scope, 2, Op.thing, 1, 0x93, 0x91, 0xa1, 0x61, 0, 0xc0, 0x91];
  const record = Uint8Array.from([...start, ...Array(100_000).fill(level).flat()]);
  expect(() => applyRecord(new Engine(), [record])).toThrow(/500 levels|inside a list/);
});
