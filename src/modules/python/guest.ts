// The thread of one Python interpreter: it starts Pyodide from bytes, and passes messages to `_host.py`.
import type { loadPyodide } from 'pyodide';
import type { PyBuffer } from 'pyodide/ffi';

/** What the thread is told. `instance` numbers one run of a module's code. */
export type PythonOrder =
  | { runtime: Uint8Array<ArrayBuffer>; library: Record<string, string> }
  | { instance: number; file: string; code: string }
  | { instance: number; bytes: Uint8Array }
  | { instance: number; stop: true };

/** What it tells. `output` is what a module's thread would send; `exit` ends the interpreter. */
export type PythonNews =
  | { isReady: true }
  | { exit: string }
  | { instance: number; stage: 'begun' | 'gone' }
  | { instance: number; output: unknown };

interface Host {
  start(instance: number, file: string, code: string): void;
  receive(instance: number, bytes: Uint8Array): void;
  proceed(instance: number): number | undefined;
  stop(instance: number): void;
}

interface PythonGuest {
  receive(order: PythonOrder): void;
  crash(cause: unknown): void;
}

/** Its text is what runs in the thread, so it may use nothing from outside itself. */
function startPythonGuest(
  send: (news: PythonNews) => void,
  load: (url: string) => Promise<Record<string, unknown>>,
): PythonGuest {
  const LIBRARY_FOLDER = '/playground';
  const EMPTY_WASM = [0, 97, 115, 109, 1, 0, 0, 0];
  const timers = new Map<number, ReturnType<typeof setTimeout>>();
  let host: Host;

  const crash = (cause: unknown): void => send({ exit: String(cause).slice(0, 1000) });

  /** The format is that of `scripts/python-runtime.ts`. */
  async function unpack(runtime: Uint8Array<ArrayBuffer>): Promise<Map<string, Blob>> {
    const unzipped = new Blob([runtime]).stream().pipeThrough(new DecompressionStream('gzip'));
    const bytes = new Uint8Array(await new Response(unzipped).arrayBuffer());
    let at = bytes.indexOf(10) + 1;
    const sizes: [string, number][] = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
    return new Map(
      sizes.map(([name, size]) => [name, new Blob([bytes.subarray(at, (at += size))])]),
    );
  }

  async function boot(
    runtime: Uint8Array<ArrayBuffer>,
    library: Record<string, string>,
  ): Promise<void> {
    // Where WebAssembly is blocked, this throws and Pyodide would wait for ever.
    await WebAssembly.compile(new Uint8Array(EMPTY_WASM));
    const files = await unpack(runtime);
    const file = (path: string): Blob => files.get(path.split('/').at(-1)!)!;
    const loadScript = async (name: string): Promise<Record<string, unknown>> =>
      load(
        `data:text/javascript,${encodeURIComponent(`${await file(name).text()}\n//# sourceURL=${name}`)}`,
      );

    // Pyodide is to see a module worker, whose network is the files above.
    const { fetch } = globalThis;
    Object.assign(globalThis, {
      importScripts() {
        throw new TypeError('scripts cannot be imported here');
      },
      fetch: async (url: URL) =>
        new Response(file(String(url)), { headers: { 'Content-Type': 'application/wasm' } }),
    });
    const [loader, core] = await Promise.all(['pyodide.mjs', 'pyodide.asm.mjs'].map(loadScript));
    const nowhere = 'https://python.invalid/';
    const python = await (loader.loadPyodide as typeof loadPyodide)({
      createPyodideModule: core.default as never,
      lockFileContents: await file('pyodide-lock.json').text(),
      indexURL: nowhere,
      packageBaseUrl: nowhere,
      enableRunUntilComplete: false,
      stdout() {},
      stderr() {},
    });
    globalThis.fetch = fetch;
    // Pyodide asks for a bug report when a handler aborts it. `crash` tells of that.
    console.error = console.warn = () => {};

    python.registerJsModule('_guest', {
      write: (instance: number, bytes: PyBuffer) => send({ instance, output: bytes.toJs() }),
      show: (instance: number, level: string, text: string) =>
        send({ instance, output: { level, text } }),
      end: (instance: number, exit: string, isFinal: boolean) =>
        send({ instance, output: { exit, isFinal } }),
    });
    python.FS.mkdirTree(LIBRARY_FOLDER);
    for (const [name, text] of Object.entries(library)) {
      python.FS.writeFile(`${LIBRARY_FOLDER}/${name}`, text);
    }
    python.runPython(`import sys; sys.path.insert(0, '${LIBRARY_FOLDER}')`);
    const { start, receive, proceed, stop } = python.pyimport('_host');
    host = { start, receive, proceed, stop };
    send({ isReady: true });
  }

  function proceed(instance: number): void {
    clearTimeout(timers.get(instance));
    const seconds = host.proceed(instance);
    if (seconds === undefined) timers.delete(instance);
    else timers.set(instance, setTimeout(proceed, Math.ceil(1000 * seconds), instance) as never);
  }

  return {
    crash,
    receive(order) {
      if ('runtime' in order) return void boot(order.runtime, order.library).catch(crash);
      const { instance } = order;
      if ('code' in order) {
        send({ instance, stage: 'begun' });
        host.start(instance, order.file, order.code);
      } else if ('bytes' in order) host.receive(instance, order.bytes);
      else {
        host.stop(instance);
        send({ instance, stage: 'gone' });
      }
      proceed(instance);
    },
  };
}

/** For `threadScript`. */
export const PYTHON_GUEST = `(${startPythonGuest})(send, load)`;
