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
    const started = import('./sandbox-frame.ts')
      .then(({ startSandbox }) => startSandbox(order.code, order.port, frameUrl))
      .catch((error) => order.port.postMessage({ exit: `the sandbox did not start: ${error}` }));
    running.set(order.id, started);
  };
  return () => {
    worker.close();
    for (const id of running.keys()) stop(id);
  };
}
