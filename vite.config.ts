import { lezer } from '@lezer/generator/rollup';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [lezer(), react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site' },
});
