// Format 1 was first written with @msgpack/msgpack, so that library is the reference.
import { decode, encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packPlainData, unpackPlainData } from './plain-data.ts';

const text = fc.string({ unit: 'grapheme', maxLength: 300, size: 'max' });
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.integer(), fc.maxSafeInteger(), fc.double()),
    text,
    fc.uint8Array({ maxLength: 300, size: 'max' }),
    fc.array(tie('data'), { maxLength: 18 }),
    fc.dictionary(fc.stringMatching(/^[a-zé]{0,8}$/), fc.option(tie('data'), { nil: undefined }), {
      maxKeys: 18,
    }),
  ),
}));

test('it writes the bytes that the library writes, and reads what the library reads', () => {
  const agrees = (value) => {
    const bytes = encode(value, { ignoreUndefined: true });
    expect(Buffer.from(packPlainData(value)).equals(bytes)).toBe(true);
    expect(unpackPlainData(bytes)).toStrictEqual(decode(bytes));
  };
  fc.assert(fc.property(data, agrees), { seed: 1, numRuns: 150 });
  agrees({ text: 'é'.repeat(70_000), bytes: new Uint8Array(70_000) });
});

test('data that is cut off, goes on, or claims more than it has is refused', () => {
  const bytes = packPlainData({ name: 'é', rows: [new Uint8Array(3), 2 ** 40, 0.5] });
  for (let end = 0; end < bytes.length; end++)
    expect(() => unpackPlainData(bytes.subarray(0, end))).toThrow();
  expect(() => unpackPlainData(Uint8Array.of(...bytes, 0))).toThrow();
  expect(() => unpackPlainData(Uint8Array.of(0xdd, 255, 255, 255, 255))).toThrow('cut off');
});
