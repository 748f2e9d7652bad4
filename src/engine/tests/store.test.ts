import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pushContents, pushReferences, reach } from '../model/reach.ts';
import { Thing } from '../model/thing.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

const place = fc.constantFrom(
  '.a',
  '.b',
  '.a.x',
  '.b.x',
  'v',
  'v.x',
  '.l[0]',
  'thing(3)',
  'thing(5)',
);
const value = fc.oneof(place, fc.constantFrom('{}', '{x: {}}', 'nil', '[[{}]]', 'room()', '.l'));
const statement = fc.oneof(
  fc
    .tuple(fc.constantFrom('.a', '.b', 'v', 'v.x', '.a.x', '.l[0]'), value)
    .map(([to, from]) => `${to} = ${from}`),
  fc.tuple(value, value).map(([a, b]) => `.l.push(${a}, ${b})`),
  value.map((item) => `.l.push(${item}, .del('l'))`),
  place.map((thing) => `.s.add(${thing})`),
  place.map((thing) => `.s ^= set(${thing})`),
  place.map((thing) => `${thing}.id()`),
  fc.constantFrom(
    'v = .l.pop()',
    "v = .del('a')",
    '.s.clear()',
    '.l = []',
    '.l.remove(|_, i| i % 2)',
  ),
);

test('reference counts match the stored data after any queries', async () => {
  const queries = fc.array(fc.array(statement, { maxLength: 12 }), { maxLength: 6 });
  const property = fc.asyncProperty(queries, async (program) => {
    const engine = new Engine();
    const client = connectLocally(engine);
    await client.query('//stuff', '.a = {}; .b = {}; .l = [{}]; .s = set(); nil');
    for (const statements of program) {
      await client.query('//stuff', `wse(); ${statements.map((code) => `try(${code});`).join('')}`);
    }

    const { store, root } = engine.findScope('//stuff');
    const counts = new Map([[root, 1]]);
    for (const thing of store.things.all()) {
      const pending = [];
      pushReferences(pending, thing.values);
      for (let next = pending.pop(); next; next = pending.pop()) {
        if (next instanceof Thing) counts.set(next, (counts.get(next) ?? 0) + 1);
        else pushContents(pending, next);
      }
    }
    expect(store.things.all().map((thing) => [thing.id, thing.refs])).toEqual(
      [...counts].map(([thing, count]) => [thing.id, count]).sort(([a], [b]) => a - b),
    );
    reach([root], (reached) => {
      if (reached instanceof Thing) expect(store.things.get(reached.id)).toBe(reached);
      return true;
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('cut-off cycles are dropped once there are many', async () => {
  const engine = new Engine();
  const client = connectLocally(engine);
  await client.query('//stuff', '.kept = {}; .kept.me = .kept; nil');
  for (let round = 0; round < 3; round++) {
    await client.query('//stuff', 'for (i in range(20000)) { t = {}; t.me = t; .t = t }; .t = nil');
  }
  expect(engine.findScope('//stuff').store.things.size).toBeLessThan(30_000);
  expect(await client.query('//stuff', 'thing(2).me.id()')).toBe(2);
});
