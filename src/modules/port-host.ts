// The worker's side of the sandbox. Only a page can make a frame, so the page is asked to start and
// stop modules. The packages themselves go straight to the frame, over a port of their own.
import type { ModuleHost } from '../engine/index.ts';
import type { ModuleProgram } from '../language/module-source.ts';
import { deliver } from './deliver.ts';

export type SandboxOrder =
  { id: number; program: ModuleProgram; port: MessagePort } | { id: number };

/** `page` leads to `serveSandboxes`. */
export function portModuleHost(page: MessagePort): ModuleHost {
  let lastId = 0;
  return {
    start(program, listener) {
      const id = ++lastId;
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => deliver(listener, data);
      page.postMessage({ id, program, port: port2 } satisfies SandboxOrder, [port2]);
      return {
        write: (bytes) => port1.postMessage(bytes),
        stop() {
          port1.onmessage = null;
          port1.close();
          page.postMessage({ id } satisfies SandboxOrder);
        },
      };
    },
  };
}
