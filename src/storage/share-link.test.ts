import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeWire } from '../protocol/wire-value.ts';
import { decodeShareFragment, encodeShareFragment } from './share-link.ts';

// Links are out in the world: this one must open in every later release.
const VERSION_1 = '#share=1.59.eJybMmnSkkS9ksxFhtaTlh5eqVeSuVivwppxmb5-cUZ-wRFmRiZmABf1DZU';

const problemOf = (fragment) => decodeShareFragment(fragment).catch((error) => error.problem);

function fragmentOf(bytes) {
  const payload = deflateSync(bytes).toString('base64url');
  return `#share=1.${payload.length}.${payload}`;
}

test('a link of version 1 opens, also with punctuation glued to it', async () => {
  for (const tail of ['', ').', '%22', '_']) {
    expect(await decodeShareFragment(VERSION_1 + tail)).toEqual({
      files: [
        { name: 'a.ti', text: '1;' },
        { name: 'é.ti', text: '.x;' },
      ],
      active: 1,
      scope: '//shop',
      data: new Uint8Array([1, 2, 3]),
    });
  }
});

test('any work comes back as it was', async () => {
  const text = fc.string({ unit: 'binary' });
  const files = fc.array(fc.record({ name: text, text }), { minLength: 1 });
  const property = fc.asyncProperty(files, text, fc.uint8Array(), async (files, scope, data) => {
    const work = { files, active: files.length - 1, scope, data };
    const fragment = await encodeShareFragment(work);
    expect(fragment).toMatch(/^#share=[\w.-]+$/);
    expect(await decodeShareFragment(fragment)).toEqual(work);
  });
  await fc.assert(property, { seed: 8, numRuns: 50 });
});

test('a link that is cut off anywhere says so', async () => {
  for (let end = '#share='.length; end < VERSION_1.length; end++) {
    expect(await problemOf(VERSION_1.slice(0, end))).toBe('cut-off');
  }
});

test('a changed character, or content of another shape, is damage', async () => {
  const changed =
    VERSION_1.slice(0, 30) + (VERSION_1[30] === 'A' ? 'B' : 'A') + VERSION_1.slice(31);
  const shapes = [null, [[], 0, ''], [[['a', 1]], 0, ''], [[['a', '']], 1, ''], [[['a', '']], 0]];
  const nested = new Uint8Array(100_000).fill(0x91);
  for (const fragment of [
    changed,
    '#share=x',
    ...[...shapes.map(encodeWire), nested].map(fragmentOf),
  ]) {
    expect(await problemOf(fragment)).toBe('damaged');
  }
});

test('a link from a later version is not taken for damage', async () => {
  expect(await problemOf('#share=2.whatever')).toBe('newer');
});

test('more than 4 MB is refused both ways', async () => {
  expect(await problemOf(fragmentOf(new Uint8Array(50_000_000)))).toBe('too-large');
  const files = [{ name: 'a.ti', text: 'x'.repeat(5_000_000) }];
  await expect(encodeShareFragment({ files, active: 0, scope: '' })).rejects.toThrow('4 MB');
});
