import { expect, test } from 'vitest';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

async function failure(code, before = 'nil') {
  const client = connectLocally(new Engine());
  await client.query('//stuff', before);
  const { body } = await client.query('//stuff', code).catch((error) => error);
  const textOf = (range) => range && code.slice(range.start, range.end);
  return {
    ...body,
    text: textOf(body.range),
    calls: body.calls?.map(({ name, range }) => [name, textOf(range)]),
  };
}

test.each([
  ['1; .absent', '.absent'],
  ["'é🚲'; missing + 1", 'missing'],
  ['[1, 4 / 0, 3]', '4 / 0'],
  ['a = [1]; a[7]', '[7]'],
  ["1 + range('x').len()", "range('x')"],
  ['[1].nope()', 'nope'],
  ['[1].map(|n| n + nil)', 'n + nil'],
  ['t = {}; t.a += 1', '.a += 1'],
  ['for (x in 5) x', '5'],
  ["-'a'", "-'a'"],
])('the error of %s points at %s', async (code, text) => {
  expect((await failure(code)).text).toBe(text);
});

test('an error lists the calls that led to it, innermost first', async () => {
  const { text, calls } = await failure('inner = || 1 / 0; outer = || inner(); outer()');
  expect(text).toBe('1 / 0');
  expect(calls).toEqual([
    ['inner', 'inner()'],
    ['outer', 'outer()'],
  ]);
});

test('an error in a closure from an earlier query points at the call', async () => {
  expect((await failure('1 + .f()', '.f = || 1 / 0; nil')).text).toBe('.f()');
});

test('an unknown name comes with the names that do exist', async () => {
  expect(await failure('total = 1; totl')).toMatchObject({
    reason: 'unknown-variable',
    subject: 'totl',
    candidates: ['total'],
  });
});
