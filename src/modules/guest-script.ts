import { startGuest } from './timod.ts';

interface GuestScript {
  /** The text of the MessagePack library's UMD build. */
  msgpack: string;
  /** JavaScript for the function that sends a message to the host. */
  send: string;
  /** Statements that connect the variable `guest` to the thread's messages and errors. */
  wiring: string;
  code: string;
}

/** A classic script: in a sandboxed frame, a worker cannot start from a JavaScript module. */
export function guestScript({ msgpack, send, wiring, code }: GuestScript): string {
  const named = `${code}\n//# sourceURL=module.js`;
  const url = `data:text/javascript;charset=utf-8,${encodeURIComponent(named)}`;
  // Run from source, tsx has wrapped each function in `__name`.
  return `(() => {
    const __name = (value) => value;
    const module = { exports: {} }, exports = module.exports;
    ${msgpack}
    ;const guest = (${startGuest})({
      msgpack: module.exports,
      send: ${send},
      load: () => import(${JSON.stringify(url)}),
    });
    ${wiring}
  })();`;
}
