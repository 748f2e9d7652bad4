import { expect, test } from 'vitest';
import { warmUp } from './warm-up.ts';

test('every step of the warm-up runs without an error', async () => {
  await expect(warmUp()).resolves.toBeUndefined();
});
