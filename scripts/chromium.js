import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The path of the first of these programs that is on PATH. */
export function findProgram(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** The browser named by CHROMIUM_PATH, or one on PATH. Undefined leaves the choice to Playwright. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || findProgram(NAMES);
}
