import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [lezer()],
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
});
