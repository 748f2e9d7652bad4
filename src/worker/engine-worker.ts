import { expose } from 'comlink';
import { warmUp } from '../engine/index.ts';
import { Runner } from './runner.ts';

/** A worker for one preview or one lesson is gone by then, and a reopen is over. */
const WARM_UP_AFTER_MS = 3000;
const PAUSE_MS = 15;

expose(new Runner((notice) => postMessage(notice)));
// `start-worker.ts` waits for this, to tell a script that loaded from one that did not.
postMessage('loaded');

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
setTimeout(() => void warmUp(pause), WARM_UP_AFTER_MS);
