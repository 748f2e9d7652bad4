// The page's side of `port-host.ts`. It is small, and loads the sandbox with the first module.
import type { SandboxOrder } from './port-host.ts';

/** Starts and stops modules as the engine's worker asks. Gives a function that ends them all. */
export function serveSandboxes(worker: MessagePort, frameUrl?: string): () => void {
  const running = new Map<number, Promise<(() => void) | void>>();
  const stop = (id: number): void => {
    void running.get(id)?.then((remove) => remove?.());
    running.delete(id);
  };
  worker.onmessage = ({ data: order }: MessageEvent<SandboxOrder>) => {
    if (!('port' in order)) return stop(order.id);
    const { program, port } = order;
    const loaded =
      program.kind === 'python' ? import('./page-python.ts') : import('./page-javascript.ts');
    const started = loaded
      .then(({ startModule }) => startModule(program, port, frameUrl))
      .catch((error) => port.postMessage({ exit: `the sandbox did not start: ${error}` }));
    running.set(order.id, started);
  };
  return () => {
    worker.close();
    for (const id of running.keys()) stop(id);
  };
}
