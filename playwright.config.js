import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

// PLAYGROUND_URL points the tests at a site that is already served, such as `npm run dev`.
const givenUrl = process.env.PLAYGROUND_URL;
const PORT = Number(process.env.PLAYGROUND_PORT ?? 4317);
const baseURL = givenUrl ?? `http://127.0.0.1:${PORT}/`;

export default defineConfig({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    // Otherwise every test would download the whole site; offline.spec.ts allows them.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium() },
  },
  webServer: givenUrl ? undefined : { command: `node dist/cli.js --port ${PORT}`, url: baseURL },
});
