import { expect, test } from 'vitest';
import { readMistakes, scoreMistake } from '../../testing/mistakes.ts';

// Model-written: what newcomers from Python, JavaScript, Go, Rust, SQL and MongoDB would type.
const mistakes = readMistakes(new URL('../../../conformance/mistakes.json', import.meta.url));

test.each(mistakes)('$code', async (mistake) => {
  const { advice, fixed } = await scoreMistake(mistake);
  expect(advice).toMatch(new RegExp(mistake.helpful));
  if (mistake.gives) expect(fixed?.answer).toBe(mistake.gives);
  // Without an answer to compare, a fix must at least leave nothing more to say.
  else if (fixed?.answer.startsWith('!')) expect(fixed.notes).toEqual([]);
});
