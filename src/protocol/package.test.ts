import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProtocolError } from '../base/protocol-error.ts';
import { concatBytes, encodePackage, PackageReader } from './package.ts';
import { decodeWire, encodeWire } from './wire-value.ts';

const SETTINGS = { seed: 5, numRuns: 2000 };

const anyPackage = fc.record({
  pid: fc.nat(0xffff),
  type: fc.nat(0xff),
  data: fc.uint8Array({ maxLength: 40 }),
});
const cuts = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
const flips = fc.array(fc.tuple(fc.nat(), fc.nat(0xff)), { minLength: 1, maxLength: 4 });

function readInPieces(bytes, sizes) {
  const reader = new PackageReader();
  const packages = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    packages.push(...reader.read(bytes.subarray(at, (at += sizes[turn % sizes.length]))));
  }
  return packages;
}

function damage(bytes, changes) {
  const copy = bytes.slice();
  for (const [at, byte] of changes) copy[at % copy.length] = byte;
  return copy;
}

/** True when `read` refused its input properly. */
function refuses(read) {
  try {
    read();
    return false;
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return true;
  }
}

test('packages come out as they went in, however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(anyPackage), cuts, (packages, sizes) => {
      expect(readInPieces(concatBytes(packages.map(encodePackage)), sizes)).toEqual(packages);
    }),
    SETTINGS,
  );
});

test('a damaged stream gives packages or a ProtocolError', () => {
  const samples = fc.sample(
    fc.tuple(fc.array(anyPackage, { minLength: 1 }), flips, cuts),
    SETTINGS,
  );
  const refused = samples.filter(([packages, changes, sizes]) =>
    refuses(() => readInPieces(damage(concatBytes(packages.map(encodePackage)), changes), sizes)),
  );
  expect(refused.length).toBeGreaterThan(100);
});

test('a damaged or random body gives a value or a ProtocolError', () => {
  const damaged = fc
    .tuple(fc.jsonValue(), flips)
    .map(([value, changes]) => damage(encodeWire(value), changes));
  const bodies = fc.sample(fc.oneof(damaged, fc.uint8Array()), { ...SETTINGS, numRuns: 10_000 });
  expect(bodies.filter((body) => refuses(() => decodeWire(body))).length).toBeGreaterThan(500);
});

test('a size or a depth beyond the limits is refused before anything is allocated', () => {
  const header = Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0, 0, 34, 34 ^ 0xff);
  expect(() => new PackageReader().read(header)).toThrow('128 MiB');
  expect(() => decodeWire(Uint8Array.of(0xdd, 0xff, 0xff, 0xff, 0xff))).toThrow(ProtocolError);
  expect(() => decodeWire(new Uint8Array(100_000).fill(0x91))).toThrow('500 levels');
});
