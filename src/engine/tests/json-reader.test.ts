import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../../base/byte-string.ts';
import { QueryError } from '../../language/query-error.ts';
import { readJson } from '../formats/json/reader.ts';
import { List } from '../model/containers.ts';
import { Float } from '../model/scalars.ts';
import { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import { Engine } from '../node/engine.ts';

const { machine } = new Engine();
const read = (text: string) => readJson(machine, text, () => {});

function plain(value: Value): unknown {
  if (value instanceof List) return value.items.map(plain);
  if (value instanceof Thing) {
    return Object.fromEntries(
      value.orderedKeys().map((key, i) => [decodeUtf8(key), plain(value.values[i])]),
    );
  }
  if (value instanceof Float) return value.value;
  return typeof value === 'string'
    ? decodeUtf8(value)
    : typeof value === 'bigint'
      ? Number(value)
      : value;
}

const parseNatively = (text: string) => JSON.parse(text, (_, value) => (value === 0 ? 0 : value));

const { document } = fc.letrec((tie) => ({
  document: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(null, true, false),
      fc.integer(),
      fc.double({ min: -1e15, max: 1e15, noNaN: true }),
      fc.string({ unit: 'binary' }),
    ),
    fc.array(tie('document'), { maxLength: 4 }),
    fc.dictionary(
      fc.constantFrom('a', 'ab', 'b', '', 'é', 'a"', 'a\\', '\n', '__proto__'),
      tie('document'),
    ),
  ),
}));
const texts = fc
  .tuple(document, fc.nat(2))
  .map(([value, indent]) => JSON.stringify(value, null, indent));

test('valid JSON gives what JSON.parse gives', () => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(plain(read(encodeUtf8(text)))).toEqual(parseNatively(text));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('damaged JSON is a value error, unless JSON.parse takes it too', () => {
  const damage = fc.string({
    unit: fc.constantFrom(...'[]{}",:\\u0-.eE tn\0\x80\xc3\xff'),
    maxLength: 3,
  });
  let refused = 0;
  fc.assert(
    fc.property(texts, fc.nat(), fc.nat(3), damage, (valid, place, dropped, inserted) => {
      const bytes = encodeUtf8(`[${valid}]`);
      const at = 1 + (place % bytes.length);
      const text = bytes.slice(0, at) + inserted + bytes.slice(at + dropped);
      try {
        read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(QueryError);
        expect(error).toMatchObject({ code: -60 });
        refused++;
        return;
      }
      expect(() => JSON.parse(text)).not.toThrow();
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(refused).toBeGreaterThan(1000);
});

test('every cut of a document is refused with a warning', () => {
  const text = encodeUtf8('{"a": [true, false, null, -1.5e+3], "é\\n": "\\ud83d\\ude42"}');
  for (let end = 1; end < text.length; end++) {
    const warnings: string[] = [];
    expect(() =>
      readJson(machine, text.slice(0, end), (message) => warnings.push(message)),
    ).toThrow();
    expect(warnings, text.slice(0, end)).toEqual([expect.stringContaining('cut off')]);
  }
});
