// Runs modules from Node.js. There is no sandbox: their code can do all that the user can.
import { decodeUtf8 } from '../base/byte-string.ts';
import { deferredProcess } from '../base/deferred-process.ts';
import type { ModuleHost } from '../engine/index.ts';
import { deliver } from './deliver.ts';
import { javaScriptGuest } from './guest-script.ts';
import { startBinary } from './node-binary.ts';
import { startNodeThread } from './node-thread.ts';

export function nodeModuleHost(): ModuleHost {
  return {
    runsBinaries: true,
    start(program, listener) {
      const hear = (message: unknown): void => deliver(listener, message);
      if (program.kind === 'binary') return startBinary(program, listener);
      if (program.kind === 'python') {
        return deferredProcess(import('./node-python.ts'), listener, ({ interpreters }) =>
          interpreters.start(program, hear),
        );
      }
      const thread = startNodeThread(javaScriptGuest(decodeUtf8(program.code)), hear);
      return { write: thread.post, stop: thread.end };
    },
  };
}
