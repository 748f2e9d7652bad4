import { describe, expect, test } from 'vitest';
import { describeState } from '../../../testing/describe-state.ts';
import { Engine } from '../../node/engine.ts';
import { connectLocally } from '../../node/local-client.ts';
import { restoreSnapshot } from '../../node/restore.ts';
import { applyRecord } from './apply.ts';
import { Journal } from './journal.ts';
import { takeSnapshot } from './snapshot.ts';

/** Runs `code` after `setUp`, and checks that its record brings a copy to the same state. */
async function record(setUp, code, scope = '//stuff') {
  const engine = new Engine();
  const client = connectLocally(engine);
  await client.query('//stuff', `${setUp}; nil`);
  const copy = restoreSnapshot(takeSnapshot(engine));
  const journal = new Journal(engine);
  await client.query(scope, code).catch((error) => expect(error.kind).toBe('zero_div_err'));
  const recorded = journal.take();
  if (recorded) applyRecord(copy, [recorded.record]);
  expect((await describeState(copy)).join('\n') === (await describeState(engine)).join('\n')).toBe(
    true,
  );
  engine.close();
  copy.close();
  return recorded;
}

async function changes(setUp, code, scope) {
  const { summary } = await record(setUp, code, scope);
  return summary.changes.map(({ action, subject, name, before, after }) =>
    [`${action} ${subject} ${name}`, before, after].filter(Boolean).join(' | '),
  );
}

describe('a record', () => {
  const data = (size) => `
    .list = range(${size}).map(|i| {i:}); .set = set(.list); .table = {};
    range(${size}).each(|i| .table[\`key {i}\`] = i)`;

  test.each([
    '.list[1].i = -1',
    '.list.push({i: 0})',
    '.list.shift()',
    '.list[2] = 5',
    '.set.add({})',
    '.set.remove(.list[1])',
    ".table['key 1'] = -1",
    '.table.fresh = 1',
    ".table.del('key 0')",
  ])('of `%s` has the same size whatever is stored', async (code) => {
    const [small, big] = [await record(data(300), code), await record(data(5000), code)];
    expect(big.record.length).toBe(small.record.length);
    expect(big.record.length).toBeLessThan(60);
  });

  test.each([
    'for (i in range(20000)) .n = i',
    'for (i in range(20000)) {.list.push({}); .list.pop()}; .n = 1',
    'for (i in range(20000)) {.x = {}; .del("x")}; .n = 1',
    'for (i in range(20000)) {t = {}; .set.add(t); .set.remove(t)}; .n = 1',
  ])('of `%s` holds the outcome, not the steps', async (code) => {
    const { record: bytes } = await record('.n = 0; .list = []; .set = set()', code);
    expect(bytes.length).toBeLessThan(60);
  });

  test.each(['.n + 1', 'wse(); nil', '.n = 1', 'x = {}; x.a = 1'])(
    'is not made for `%s`',
    async (code) => {
      expect(await record('.n = 1', code)).toBeUndefined();
    },
  );

  test('holds a long chain, and its removal, without recursion', async () => {
    const chain = 't = {}; for (i in range(50000)) t = {t:}; .chain = t';
    expect((await record('nil', `${chain}; nil`)).summary.total).toBe(50_002);
    expect((await record(chain, '.chain = nil')).summary.total).toBe(50_002);
  });

  test('drops the cycles that the engine found', async () => {
    const cycles = '.list = range(25000).map(|| {t = {}; t.self = t})';
    expect((await record(cycles, '.list = nil')).summary.total).toBe(25_001);
  });

  test('lets two collections swap names', async () => {
    const swap = `new_collection('a'); rename_collection('stuff', 'b');
      rename_collection('a', 'stuff'); rename_collection('b', 'a')`;
    expect(await changes('.n = 1', swap, '@t')).toHaveLength(2);
  });
});

test('a snapshot is cut into chunks', async () => {
  const engine = new Engine();
  await connectLocally(engine).query('//stuff', '.l = range(9999).map(|| {s: randstr(300)}); nil');
  const chunks = takeSnapshot(engine);
  expect(chunks.length).toBeGreaterThan(2);
  expect(takeSnapshot(restoreSnapshot(chunks)).map(String)).toEqual(chunks.map(String));
});

describe('the summary', () => {
  test('gives old and new values of properties, items and things', async () => {
    const setUp = ".n = 1; .old = {x: 'a'}; .list = [1, 2]; .set = set()";
    const code = ".n = 2; .n = 3; .del('old'); .list[0] = 1.0; .list.push('é'); .set.add({y: 1})";
    expect(await changes(setUp, code)).toEqual([
      'changed property #1.n | 1 | 3',
      'removed property #1.old | #2{x: "a"}',
      'changed property #1.list[0] | 1 | 1.0',
      'added property #1.list[2] | "é"',
      'added property #1.set | #3{y: 1}',
      'added thing #3 | #3{y: 1}',
      'removed thing #2 | #2{x: "a"}',
    ]);
  });

  test('shows what a failed query left behind', async () => {
    expect(await changes('nil', '.a = 1; 1 / 0; .b = 2')).toEqual(['added property #1.a | 1']);
  });

  test('gives procedures', async () => {
    const code = "del_procedure('f'); new_procedure('g', || 2)";
    expect(await changes("new_procedure('f', || 1)", code)).toEqual([
      'removed procedure f | ||1',
      'added procedure g | ||2',
    ]);
  });

  test('gives a new type or enum whole, and a changed one by its parts', async () => {
    const setUp = "set_type('A', {n: 'int', old: 'str'}); set_enum('E', {X: 1}); new_type('Gone')";
    const code = `mod_type('A', 'mod', 'n', 'int?'); mod_type('A', 'del', 'old'); del_type('Gone');
      mod_enum('E', 'add', 'Y', 2); new_type('B'); set_type('B', {b: 'B?'}); mod_type('B', 'rel', 'b', 'b')`;
    expect(await changes(setUp, code)).toEqual([
      "changed type A.n | 'int' | 'int?'",
      "removed type A.old | 'str'",
      'removed type Gone | {}',
      'added enum E.Y | 2',
      "added type B | {b: 'B?' ↔ B.b}",
    ]);
  });

  test('lists the first changes of a big run, and counts the rest', async () => {
    const { summary } = await record('.list = []', '.list.extend(range(5000))');
    expect([summary.changes.length, summary.total]).toEqual([200, 5000]);
  });
});
