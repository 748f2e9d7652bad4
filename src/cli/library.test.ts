// Values on their way into and out of `createEngine`. Modules share the codec.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createEngine } from './library.ts';

const db = await createEngine();
const echo = (v, code = 'return v, 127;') => db.query(code, { vars: { v } });
const nested = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], 1);
afterAll(() => db.close());

test('any plain value comes back as it went in', async () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, false),
      fc.maxSafeInteger(),
      fc.integer({ min: -70_000, max: 70_000 }),
      fc.bigInt(2n ** 53n, 2n ** 63n - 1n),
      fc.double().filter((number) => !Object.is(number, -0)),
      fc.string({ unit: 'binary', size: 'medium' }),
      fc.uint8Array({ size: 'large' }),
      fc.array(tie('value'), { maxLength: 20, size: 'max' }),
      fc.dictionary(fc.stringMatching(/^[a-zé]{1,40}$/), tie('value'), {
        maxKeys: 20,
        size: 'max',
      }),
    ),
  }));
  const property = fc.asyncProperty(value, async (v) => {
    expect(await echo(v)).toEqual(v);
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test('a string that is cut inside a character goes out and in again unchanged', async () => {
  const property = fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
    const cut = await echo(`é${text}`, 'v[1:]');
    expect(typeof cut).toBe('string');
    expect(await echo(cut, 'bytes(v)')).toEqual(new TextEncoder().encode(`é${text}`).slice(1));
  });
  await fc.assert(property, { seed: 3 });
});

test.each([
  ['an ArrayBuffer', Uint8Array.of(1, 2).buffer, Uint8Array.of(1, 2)],
  ['a view', new DataView(Uint8Array.of(1, 2, 3).buffer, 1), Uint8Array.of(2, 3)],
  ['a Set', new Set([1, 'a']), [1, 'a']],
  ['a Map', new Map([['a', undefined]]), { a: null }],
  ['a long string with a BOM', `\ufeff${'x'.repeat(70_000)}`, `\ufeff${'x'.repeat(70_000)}`],
  ['a __proto__ key', JSON.parse('{"__proto__": 1}'), JSON.parse('{"__proto__": 1}')],
  ['300 levels', nested(300), nested(300)],
])('%s keeps its meaning', async (_, sent, received) => {
  expect(await echo(sent)).toEqual(received);
});

test('what has no value in ThingsQL is refused by name', async () => {
  const cycle = [];
  cycle.push(cycle);
  await expect(echo(Promise.resolve())).rejects.toThrow('no value for this Promise');
  await expect(echo({ f() {} })).rejects.toThrow('no value for this function');
  await expect(echo(cycle)).rejects.toThrow('may not contain itself');
  await expect(echo(2n ** 63n)).rejects.toThrow('64 bits');
});
