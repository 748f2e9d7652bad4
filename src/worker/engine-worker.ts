import { expose } from 'comlink';
import { Runner } from './runner.ts';

expose(new Runner((notice) => postMessage(notice)));
// `start-worker.ts` waits for this, to tell a script that loaded from one that did not.
postMessage('loaded');
