// Runs each module in a thread of Node.js. That is no sandbox: the code can do all that Node can.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { ModuleHost } from '../engine/index.ts';
import { deliver } from './deliver.ts';
import { guestScript } from './guest-script.ts';

const SEND = "(message) => require('node:worker_threads').parentPort.postMessage(message)";
const WIRING = `
  require('node:worker_threads').parentPort.on('message', guest.receive);
  process.on('uncaughtException', guest.crash).on('unhandledRejection', guest.crash);`;

export function nodeModuleHost(): ModuleHost {
  const library = createRequire(import.meta.url).resolve(
    '@msgpack/msgpack/dist.umd/msgpack.min.js',
  );
  const msgpack = readFileSync(library, 'utf8');
  return {
    start(code, listener) {
      const script = guestScript({ msgpack, send: SEND, wiring: WIRING, code });
      const worker = new Worker(script, { eval: true, execArgv: [] });
      let isStopped = false;
      const hear = (message: unknown): void => {
        if (!isStopped) deliver(listener, message);
      };
      worker.on('message', hear);
      worker.on('error', (error) => hear({ exit: String(error) }));
      worker.on('exit', (exitCode) => hear({ exit: `exit code ${exitCode}` }));
      return {
        write: (bytes) => worker.postMessage(bytes),
        stop() {
          isStopped = true;
          void worker.terminate();
        },
      };
    },
  };
}
