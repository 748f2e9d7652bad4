// The library that a module's code runs on, as go-timod and py-timod are for a real node.
import type { PlainCodec } from '../protocol/plain-codec.ts';

/** What a module's thread sends. Bytes are its output: a stream of packages. */
export type GuestMessage = Uint8Array | { level: string; text: string } | { exit: string };

export interface GuestSetup {
  codec: PlainCodec;
  send(message: GuestMessage): void;
  /** Imports the module's code. */
  load(): Promise<Handler & { default?: Handler }>;
}

export interface Guest {
  /** Takes one whole package. */
  receive(bytes: Uint8Array): void;
  crash(cause: unknown): void;
}

interface Handler {
  onConfig?(conf: unknown): unknown;
  onRequest?(request: unknown): unknown;
  onPackage?(received: { pid: number; type: number; data: unknown; raw: Uint8Array }): unknown;
}

/** Its text is what runs in the module's thread, so it may use nothing from outside itself. */
export function startGuest({ codec: { pack, unpack }, send, load }: GuestSetup): Guest {
  const [CONF, CONF_OK, CONF_ERROR, REQUEST, RESPONSE, ERROR] = [64, 65, 66, 80, 81, 82];
  const [FIRST_ERROR_CODE, OPERATION_ERROR] = [-64, -63];
  const ERROR_NAMES =
    'Cancelled Operation NumArguments Type Value Overflow ZeroDiv MaxQuota Auth Forbidden Lookup BadData Syntax Node Assert';
  const MAX_LINES_PER_SECOND = 200;
  const MAX_LINE_LENGTH = 10_000;

  function write(pid: number, type: number, body: Uint8Array = new Uint8Array(0)): void {
    if (!(body instanceof Uint8Array)) throw new TypeError('a raw body must be a Uint8Array');
    const bytes = new Uint8Array(8 + body.length);
    const header = new DataView(bytes.buffer);
    header.setUint32(0, body.length, true);
    header.setUint16(4, pid, true);
    bytes.set([type, type ^ 0xff], 6);
    bytes.set(body, 8);
    send(bytes);
  }

  function describe(value: unknown): string {
    if (value instanceof Error) return `${value.name}: ${value.message}`;
    if (typeof value !== 'object' || value === null) return String(value);
    try {
      return JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item));
    } catch {
      return Object.prototype.toString.call(value);
    }
  }

  let second = 0;
  let lineCount = 0;
  function print(level: string, values: unknown[]): void {
    const now = Math.floor(Date.now() / 1000);
    if (now !== second) [second, lineCount] = [now, 0];
    if (++lineCount <= MAX_LINES_PER_SECOND) {
      send({ level, text: values.map(describe).join(' ').slice(0, MAX_LINE_LENGTH) });
    } else if (lineCount === MAX_LINES_PER_SECOND + 1) {
      send({ level: 'warn', text: `Only ${MAX_LINES_PER_SECOND} lines a second are shown.` });
    }
  }
  for (const level of ['log', 'info', 'debug', 'warn', 'error'] as const) {
    console[level] = (...values) => print(level, values);
  }

  class CustomError extends Error {
    declare code: number;
    constructor(code: number, message?: string) {
      super(message);
      this.name = 'CustomError';
      this.code = code;
    }
  }

  const errorClasses = ERROR_NAMES.split(' ').map((word, index) => [
    `${word}Error`,
    class extends CustomError {
      constructor(message?: string) {
        super(FIRST_ERROR_CODE + index, message);
        this.name = `${word}Error`;
      }
    },
  ]);

  const timod = {
    CustomError,
    writeResponse: (pid: number, value: unknown) => write(pid, RESPONSE, pack(value)),
    writeResponseRaw: (pid: number, bytes: Uint8Array) => write(pid, RESPONSE, bytes),
    writeEx: (pid: number, code: number, message: unknown = '') =>
      write(pid, ERROR, pack([code, String(message)])),
    writeConfOk: () => write(0, CONF_OK),
    writeConfErr: () => write(0, CONF_ERROR),
  };
  Object.assign(globalThis, { timod: Object.assign(timod, Object.fromEntries(errorClasses)) });

  async function handle(handler: Handler, bytes: Uint8Array): Promise<void> {
    const pid = bytes[4] | (bytes[5] << 8);
    const type = bytes[6];
    const raw = bytes.subarray(8);
    try {
      const data = unpack(raw);
      if (handler.onPackage) await handler.onPackage({ pid, type, data, raw });
      else if (type === REQUEST) timod.writeResponse(pid, await handler.onRequest?.(data));
      else {
        await handler.onConfig?.(data);
        timod.writeConfOk();
      }
    } catch (error) {
      if (type === REQUEST && error instanceof CustomError) {
        return timod.writeEx(pid, error.code, error.message || error.name);
      }
      const line = error instanceof Error && /module\.js:(\d+)/.exec(error.stack ?? '')?.[1];
      const text = describe(error) + (line ? ` (line ${line})` : '');
      print('error', [text]);
      if (type === REQUEST) timod.writeEx(pid, OPERATION_ERROR, text);
      else timod.writeConfErr();
    }
  }

  const crash = (cause: unknown): void => send({ exit: describe(cause).slice(0, MAX_LINE_LENGTH) });

  let ready = load().then((exported) => {
    const handler = exported.default ?? exported;
    if (handler.onRequest || handler.onPackage) return handler;
    throw new Error('the code exports neither `onRequest` nor `onPackage`');
  });
  ready.catch(crash);

  return {
    crash,
    // Requests run side by side, but wait for a configuration that came before them.
    receive(bytes) {
      const handled = ready.then(async (handler) => {
        await handle(handler, bytes);
        return handler;
      });
      handled.catch(crash);
      if (bytes[6] === CONF) ready = handled;
    },
  };
}
