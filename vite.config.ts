import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { bracketsApart } from './scripts/brackets-apart.ts';
import { earlyEngine } from './scripts/early-engine.ts';
import { firstChunks } from './scripts/first-chunks.ts';
import { plainImportsInLoader } from './scripts/plain-imports.ts';
import { pythonRuntimePlugin } from './scripts/python-runtime.ts';
import { separateDocs } from './scripts/separate-docs.ts';
import { sharedWorkers } from './scripts/shared-workers.ts';
import { sizeBudgets } from './scripts/size-budgets.ts';

const offline = VitePWA({
  // src/app/offline registers the service worker, and decides when an update takes over.
  injectRegister: false,
  manifest: {
    name: 'ThingsQL Playground',
    short_name: 'ThingsQL',
    theme_color: '#3b5bdb',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  workbox: {
    globPatterns: ['**/*'],
    // Python is fetched and kept only where a module needs it: see src/modules/python/download.ts.
    globIgnores: ['manifest.webmanifest', 'icon-*.png', 'python/**', 'THIRD-PARTY-NOTICES.txt'],
    // The first visit then has its on-demand parts offline without a reload.
    clientsClaim: true,
    ignoreURLParametersMatching: [/./],
    // Other pages may share the playground's folder, and are not ours to answer.
    navigateFallback: null,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  base: './',
  plugins: [
    react(),
    sharedWorkers(),
    earlyEngine(),
    bracketsApart(),
    separateDocs(),
    plainImportsInLoader(),
    pythonRuntimePlugin(),
    offline,
    sizeBudgets(),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/site',
    // The first with `light-dark()`. embed.js has no room for what stands in for it in older ones.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    license: { fileName: 'THIRD-PARTY-NOTICES.txt' },
    modulePreload: { polyfill: false },
    // The size budgets do both, and in gzipped sizes.
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: {
      input: { index: 'index.html', embed: 'src/embed/loader.ts' },
      output: {
        codeSplitting: { groups: firstChunks },
        entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js'),
      },
    },
  },
});
