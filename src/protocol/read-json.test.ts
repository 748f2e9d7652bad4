import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wireToJson } from './wire-text.ts';
import { toPlain } from './wire-value.ts';
import { readJson } from './read-json.ts';

test('keeps 64-bit ints, floats and key order', () => {
  const text = '{"10":9007199254740993,"9":1.0,"__proto__":[-9223372036854775808,1e+21,"é\\n"]}';
  expect(wireToJson(readJson(text), '')).toBe(text);
});

test.each([
  ['', 'Expected a JSON value, but the text ends at line 1, column 1.'],
  ['{\n  a: 1}', 'Expected a key in double quotes at line 2, column 3.'],
  ['[1,]', 'Expected a JSON value, but found ] at line 1, column 4.'],
  ['// note\n1', 'but found // at line 1, column 1.'],
  ['{"a" 1}', 'Expected a colon at line 1, column 6.'],
  ['[1 2]', 'Expected a comma or ] at line 1, column 4.'],
  ['"open', 'A string is not closed at line 1, column 1.'],
  ['"\\x"', 'a wrong escape at line 1, column 1.'],
  ['{} {}', 'Expected the end of the text at line 1, column 4.'],
  ['9223372036854775808', 'does not fit in 64 bits'],
  ['1e999', 'too large'],
  ['['.repeat(100_000), 'limit of 500 levels'],
])('refuses bad text %#', (text, message) => {
  expect(() => readJson(text)).toThrow(message);
});

test('accepts just what JSON.parse accepts, with the same value', () => {
  const pieces = fc.constantFrom(...'[ ] { } , : " "a" \\ 0 12 - . e true null'.split(' '), ' ');
  const texts = fc.array(pieces, { maxLength: 7 }).map((parts) => parts.join(''));
  const attempt = (read) => {
    try {
      return JSON.stringify(read());
    } catch {
      return 'refused';
    }
  };
  fc.assert(
    fc.property(texts, (text) => {
      fc.pre(!/e-?\d{3}/.test(text));
      expect(attempt(() => toPlain(readJson(text)))).toBe(attempt(() => JSON.parse(text)));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
