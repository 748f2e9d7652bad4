// Runs a Python module in a page. The interpreters are the page's, so they outlive the engine's worker.
import type { ModuleProgram } from '../language/module-source.ts';
import { PYTHON_GUEST } from './python/guest.ts';
import { fetchRuntime } from './python/download.ts';
import { Interpreters } from './python/interpreters.ts';
import { tellPythonProgress } from './python/progress.ts';
import { startSandbox } from './sandbox-frame.ts';

const STARTING = 'Starting Python…';

let interpreters: Interpreters | undefined;

/** With a `frameUrl`, the page is someone else's. */
function interpretersFor(frameUrl?: string): Interpreters {
  let fetching: ReturnType<typeof fetchRuntime> | undefined;
  return new Interpreters({
    readRuntime: () =>
      (fetching ??= fetchRuntime(!frameUrl, (received, size) => {
        const percent = Math.floor((100 * received) / size);
        const text = `Downloading Python: ${percent}% of ${Math.round(size / 1e6)} MB`;
        tellPythonProgress(received < size ? text : STARTING);
      }).finally(() => (fetching = undefined))),
    startThread(hear) {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => hear(data);
      return {
        post: (order) => port1.postMessage(order),
        end: startSandbox(PYTHON_GUEST, port2, frameUrl),
      };
    },
    onStarting: (isStarting) => tellPythonProgress(isStarting ? STARTING : undefined),
  });
}

/** `port` leads to the engine. Gives a function that ends the module. */
export function startModule(
  program: ModuleProgram,
  port: MessagePort,
  frameUrl?: string,
): () => void {
  interpreters ??= interpretersFor(frameUrl);
  const process = interpreters.start(program, (output) => port.postMessage(output));
  port.onmessage = ({ data }) => process.write(data);
  return () => {
    port.close();
    process.stop();
  };
}
