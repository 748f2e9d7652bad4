import { expect, test } from 'vitest';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { decodeWire, encodeWire, WireFloat } from '../protocol/wire-value.ts';
import { findMismatch } from './verdict.ts';

const compare = (json, value) => findMismatch('json_response', json, decodeWire(encodeWire(value)));
const failure = (code) => new ThingsDBError({ error_code: code, error_msg: 'no' });

test.each([
  ['{"b": 2, "a": [1]}', { a: [1], b: 2 }],
  ['1', new WireFloat(1)],
  ['1.0', 1],
  ['9007199254740993', 9007199254740993n],
  ['100000000000000000', new WireFloat(1e17)],
  ['100000000000000000000', new WireFloat(1e20)],
  ['"inf"', new WireFloat(Infinity)],
  ['0.30000000000000004', 0.30000000000000004],
  ['"12345678901234567890"', '12345678901234567890'],
  ['{"__proto__": null}', new Map([['__proto__', null]])],
])('%s is the same answer', (json, value) => {
  expect(compare(json, value)).toBeUndefined();
});

test.each([
  ['{"a": [1, 2]}', { a: [1, 3] }, 'at .a[1]: expected 2, got 3'],
  ['{"a b": 1}', {}, 'at ["a b"]: expected 1, got nothing'],
  ['{}', { constructor: 1 }, 'at .constructor: expected nothing, got 1'],
  ['[1]', [1, 2], 'expected [1], got [1,2]'],
  ['"1"', 1, 'expected "1", got 1'],
  ['9007199254740992', 9007199254740993n, 'expected 9007199254740992, got 9007199254740993'],
  ['{a: 1}', {}, 'the documented answer is not JSON'],
  [undefined, 1, 'no JSON block'],
])('%s differs, and the place is named', (json, value, words) => {
  expect(compare(json, value)).toContain(words);
});

test('should_err wants an error, but not one of syntax', () => {
  expect(findMismatch('should_err', undefined, failure(-58))).toBeUndefined();
  expect(findMismatch('should_err', undefined, failure(-52))).toBe('syntax_err: no');
  expect(findMismatch('should_err', undefined, null)).toBe('expected an error, got null');
  expect(findMismatch('should_pass', undefined, failure(-58))).toBe('zero_div_err: no');
});
