import { defineConfig } from 'vitest/config';
import { pythonRuntimePlugin } from './scripts/python-runtime.ts';

export default defineConfig({
  plugins: [pythonRuntimePlugin()],
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
});
