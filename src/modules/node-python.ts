// The Python interpreters of a Node.js process, from the runtime that the site serves.
import { readFile } from 'node:fs/promises';
import { path } from 'virtual:python-runtime';
import { startNodeThread } from './node-thread.ts';
import { PYTHON_GUEST } from './python/guest.ts';
import { Interpreters } from './python/interpreters.ts';

/** When built, this file is in `dist/lib`. */
const SITE = new URL(/* @vite-ignore */ '../site/', import.meta.url);

// Where Pyodide finds Node.js, it wants its files on disk. So the thread passes for a web worker.
const AS_IN_A_BROWSER = `Object.assign(globalThis, {
  process: undefined, self: globalThis, location: new URL('https://python.invalid/'),
  WorkerGlobalScope: class { static [Symbol.hasInstance] = (value) => value === globalThis; },
})`;

export const interpreters = new Interpreters({
  readRuntime: () => readFile(new URL(path, SITE)),
  startThread: (hear) => startNodeThread(`(${AS_IN_A_BROWSER}, ${PYTHON_GUEST})`, hear),
});
