import { expect, test } from 'vitest';
import { catalog } from '../engine/builtins.ts';
import { warmUp } from './warm-up.ts';

test('the warm-up gets through most of its examples, and does not fail on the others', async () => {
  expect(await warmUp()).toBeGreaterThan(catalog().length / 2);
});
