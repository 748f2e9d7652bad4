// The scripts of module threads. They are classic scripts: in a sandboxed frame, a worker cannot
// start from a JavaScript module.
import { plainCodec } from '../protocol/plain-codec.ts';
import { startGuest } from './timod.ts';

/** How a thread is connected to its host, as JavaScript. */
export interface Wiring {
  /** The function that sends a message. */
  send: string;
  /** Statements that connect the variable `guest` to the thread's messages and errors. */
  listen: string;
}

/** `start` is an expression that gives the guest, and may use `send` and `load`. */
export function threadScript({ send, listen }: Wiring, start: string): string {
  // Run from source, tsx has wrapped each function in `__name`.
  return `(() => {
    const __name = (value) => value, send = ${send}, load = (url) => import(url);
    const guest = ${start};
    ${listen}
  })();`;
}

export function javaScriptGuest(code: string): string {
  const named = `${code}\n//# sourceURL=module.js`;
  const url = `data:text/javascript;charset=utf-8,${encodeURIComponent(named)}`;
  return `(${startGuest})({ codec: (${plainCodec})(), send, load: () => load(${JSON.stringify(url)}) })`;
}
