import { Worker } from 'node:worker_threads';
import { threadScript, type Wiring } from './guest-script.ts';

const WIRING: Wiring = {
  send: "(message) => require('node:worker_threads').parentPort.postMessage(message)",
  listen: `
  require('node:worker_threads').parentPort.on('message', guest.receive);
  require('node:process').on('uncaughtException', guest.crash).on('unhandledRejection', guest.crash);`,
};

export interface NodeThread {
  post(message: unknown): void;
  /** Nothing is heard after this. */
  end(): void;
  /** A thread that is not in use does not keep the process alive. */
  setInUse(isInUse: boolean): void;
}

/** Runs the guest that `start` gives in a thread of Node.js. That is no sandbox. */
export function startNodeThread(start: string, hear: (message: unknown) => void): NodeThread {
  const worker = new Worker(threadScript(WIRING, start), { eval: true, execArgv: [] });
  let isEnded = false;
  const pass = (message: unknown): void => {
    if (!isEnded) hear(message);
  };
  worker.on('message', pass);
  worker.on('error', (error) => pass({ exit: String(error) }));
  worker.on('exit', (exitCode) => pass({ exit: `exit code ${exitCode}` }));
  return {
    post: (message) => worker.postMessage(message),
    end() {
      isEnded = true;
      void worker.terminate();
    },
    setInUse: (isInUse) => (isInUse ? worker.ref() : worker.unref()),
  };
}
