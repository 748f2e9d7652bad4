import { expect, test } from 'vitest';
import { startTestNode } from '../../testing/test-node.ts';

async function warningsOf(code) {
  const { ask, events, engine } = startTestNode();
  await ask(code);
  engine.close();
  return events.map(([, body]) => body.warn_msg);
}

test.each([
  ['2 * -3', 'overflow_err'],
  ['n = 2; n *= -1; n * -1', 'overflow_err'],
  ['INT_MAX / -1', 'overflow_err'],
  ["set_type('Bin', {n: 'uint'}); Bin{}.n -= 1", 'compound or slice'],
  ["set_type('Bin', {l: '[int]'}); Bin{}.l[:] = ['x']", 'compound or slice'],
  ['.a = [{}][:]', 'no id'],
  ['l = [{}]; .a = l.splice(0, 1)', 'no id'],
  ['l = [[1]]; .a = l.pop()', 'stays a tuple'],
  ['.f = || { 1; } .g = 2', '`;` is missing'],
  ['return({}, 2)', '0.x'],
  ['(|| 1).def()', '0.x'],
])('%s warns once', async (code, words) => {
  expect(await warningsOf(code)).toEqual([expect.stringContaining(words)]);
});

test.each([
  '-3 * 2',
  '2 * -3.0',
  "set_type('Bin', {n: 'uint'}); Bin{}.n += 1",
  '.l = [{}]; .a = .l[:]',
  'l = [1]; .a = l.pop()',
])('%s gives no warning', async (code) => {
  expect(await warningsOf(code)).toEqual([]);
});
