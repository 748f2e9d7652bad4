import { expect, test } from 'vitest';
import { askForAnswer } from '../../testing/cases.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

const forever = (body) => `for (i in range(100000)) for (j in range(100000)) ${body}`;
const MEGABYTE = "s = 'x'; for (i in range(20)) s += s;";

test.each([
  ['doubling a string', `s = 'x'; ${forever('s += s')}`, '64 MB'],
  ['doubling a template', `s = 'x'; ${forever('s = `{s}{s}`')}`, '64 MB'],
  ['joining big strings', `${MEGABYTE} range(100).fill(s).join()`, '64 MB'],
  ['endless push', `l = []; ${forever('l.push(j)')}`, 'million'],
  [
    'endless stored things',
    `.l = []; ${forever('.l.push({j:, name: `{i} {j}`, tags: range(20)})')}`,
    'MB of data',
  ],
  ['endless big strings', `${MEGABYTE} l = []; ${forever('l.push(s + str(j))')}`, 'MB of data'],
  ['doubling a list', `l = [1]; ${forever('l.extend(l)')}`, 'million'],
  ['a map of maps', 'range(100000).map(|| range(100000))', 'MB of data'],
  ['flattening shared tuples', 'x = [1]; for (i in range(60)) x = [x, x]; x.flat(99)', 'million'],
  ['nesting lists', `x = []; ${forever('x = [x]')}`, '500 levels'],
  [
    'calls through many closures',
    "make = || closure('|| make().call()'); make().call()",
    '500 levels',
  ],
  ['a deep result', 't = {}; for (i in range(120)) t = {a: [[[[[t]]]]]}; return t, 127', 'levels'],
  ['a big result', `${MEGABYTE} range(21).fill(s)`, '20 MiB'],
  ['a long query', `'${'x'.repeat(4 * 1024 * 1024)}'`, '4 MB'],
])('%s ends in an error that names the limit', async (_, code, limit) => {
  const engine = new Engine();
  const client = connectLocally(engine);
  await client.query('//stuff', '.kept = 41');

  const { answer, message } = await askForAnswer(client, { scope: '//stuff', code });
  expect(answer).toMatch(/^! /);
  expect(message).toContain(limit);
  expect(await client.query('//stuff', '.kept + 1')).toBe(42);
  engine.close();
});

test('a million things fit in one query', async () => {
  const client = connectLocally(new Engine());
  const code = `.rows = [];
    for (i in range(10)) .rows.extend(range(100000).map(|n| {n:, name: \`row {n}\`, ok: true}));
    .rows.len()`;
  expect(await client.query('//stuff', code)).toBe(1_000_000);
});

test('garbage does not count against the budget', async () => {
  const client = connectLocally(new Engine());
  expect(
    await client.query('//stuff', 'n = 0; for (i in range(900)) n += range(100000).len(); n'),
  ).toBe(90_000_000);
});
