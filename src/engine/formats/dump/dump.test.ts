import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { renderWire } from '../../../protocol/wire-text.ts';
import { describeState } from '../../../testing/describe-state.ts';
import { Engine } from '../../node/engine.ts';
import { connectLocally } from '../../node/local-client.ts';
import { restoreSnapshot } from '../../node/restore.ts';
import { applyRecord } from '../records/apply.ts';
import { Journal } from '../records/journal.ts';
import { takeSnapshot } from '../records/snapshot.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const REAL_DUMP = new Uint8Array(fixture('blog.mp'));
const REAL_SCRIPT = fixture('blog-schema.ti').toString();
const IMPORT = 'import(dump, {import_tasks: true});';
// Packed procedure info has the time at which it was made.
const SURVEY = `return [
  .authors, .posts, .feed.name(), card(0), .posts[0].words(), Tier{PRO}, .misc.job.args(),
  .misc.only.restriction(), .misc.when.zone(), .misc.twice(4), .misc.fault.code(),
  .misc.map(|key, value| [key, type(value), key == 'packed' ? value.load().name : key == 'self' ? value == .misc : value]),
], 3;`;

const engines = [];
function start() {
  const engine = new Engine();
  engines.push(engine);
  const client = connectLocally(engine);
  return { engine, ask: (code, vars) => client.query('//stuff', code, vars), client };
}
afterEach(() => engines.splice(0).forEach((engine) => engine.close()));

test("a real node's dump gives the same answers as the code that made it", async () => {
  const [made, imported] = [start(), start()];
  await made.ask(fixture('blog.ti').toString());
  await imported.ask(IMPORT, { dump: REAL_DUMP });
  expect(await imported.ask(SURVEY)).toEqual(await made.ask(SURVEY));
  expect(await imported.ask('export();')).toBe(REAL_SCRIPT);
});

test("a real node's script builds the schema that it came from", async () => {
  const { ask } = start();
  await ask(REAL_SCRIPT);
  // The types get new ids, and those decide from which side a relation is written.
  const relation = ["'Tag', 'rel', 'posts', 'tags'", "'Post', 'rel', 'tags', 'posts'"] as const;
  expect(await ask('export();')).toBe(REAL_SCRIPT.replace(...relation));
});

test('our dump survives our import to the byte', async () => {
  const [first, second] = [start(), start()];
  await first.ask(fixture('blog.ti').toString());
  const dump = await first.ask('export({dump: true});');
  await second.ask(IMPORT, { dump });
  expect(await second.ask('export({dump: true});')).toEqual(dump);
  expect(renderWire(await second.ask(SURVEY))).toBe(renderWire(await first.ask(SURVEY)));
});

test('an import is saved, over garbage whose ids it takes', async () => {
  const { engine, ask } = start();
  await ask(
    `.a = {b: {}}; .a.b.a = .a; .r = room(); new_type('Post'); del_type('Post'); .clear();`,
  );
  const replica = restoreSnapshot(takeSnapshot(engine));
  engines.push(replica);
  const journal = new Journal(engine);
  await ask(`${IMPORT} .misc.added = {};`, { dump: REAL_DUMP });
  applyRecord(replica, [journal.take().record]);
  expect(await describeState(replica)).toEqual(await describeState(engine));
});

test('things may be chained deeper than the call stack', async () => {
  const [first, second] = [start(), start()];
  await first.ask('at = root(); for (i in range(100000)) {at.next = {i:}; at = at.next;}; wse();');
  await second.ask(IMPORT, { dump: await first.ask('export({dump: true});') });
  expect(await second.ask('thing(100001).i;')).toBe(99_999);
});

const position = fc.noBias(fc.nat(REAL_DUMP.length - 1));
const TELLING_BYTES = [
  0, 1, 2, 3, 0x2c, 0x2e, 0x7f, 0x80, 0x81, 0x90, 0x93, 0xa0, 0xc0, 0xc1, 0xcf, 0xdd, 0xff,
];
const byte = fc.oneof(fc.constantFrom(...TELLING_BYTES), fc.noBias(fc.nat(255)));
const damage = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(position, byte).map(
      ([at, to]) =>
        (bytes) =>
          bytes.with(at % bytes.length, to),
    ),
  },
  {
    weight: 2,
    arbitrary: position.map((at) => (bytes) => bytes.map((old, i) => (i === at ? old ^ 1 : old))),
  },
  position.map((at) => (bytes) => bytes.slice(0, at + 1)),
  fc.tuple(position, position, fc.nat(12)).map(
    ([at, from, size]) =>
      (bytes) =>
        bytes.toSpliced(at, size, ...bytes.slice(from, from + size)),
  ),
);

test('a damaged dump gets a proper error and leaves nothing, or gives a collection that works', async () => {
  const { engine, ask, client } = start();
  const outcomes = { refused: 0, imported: 0 };
  const property = fc.asyncProperty(
    fc.array(damage, { minLength: 1, maxLength: 2 }),
    async (changes) => {
      await client.query('@thingsdb', `del_collection('stuff'); new_collection('stuff');`);
      const empty = await describeState(engine);
      const dump = Uint8Array.from(
        changes.reduce((bytes, change) => change(bytes), [...REAL_DUMP]),
      );
      const error = await ask(IMPORT, { dump }).catch((failure) => failure);
      outcomes[error ? 'refused' : 'imported']++;
      if (error) {
        expect(['bad_data_err', 'value_err'], error.message).toContain(error.kind);
        expect(await describeState(engine)).toEqual(empty);
        await ask(IMPORT, { dump: REAL_DUMP });
        return;
      }
      await ask(
        'types_info().each(|info| try(new(info.load().name))); export(); export({dump: true}); nil;',
      );
      const replica = restoreSnapshot(takeSnapshot(engine));
      expect(await describeState(replica)).toEqual(await describeState(engine));
      replica.close();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000, endOnFailure: true });
  expect(outcomes.refused).toBeGreaterThan(300);
  expect(outcomes.imported).toBeGreaterThan(30);
});
