// The Python runtime as one file of the site: Pyodide's files behind a line of JSON with their
// names and sizes, gzipped. So it is small on any host, and is fetched and kept as a whole.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { loadPyodide } from 'pyodide';
import type { Plugin } from 'vite';

const VIRTUAL = 'virtual:python-runtime';
const PYODIDE = dirname(createRequire(import.meta.url).resolve('pyodide/package.json'));
const { version } = JSON.parse(readFileSync(join(PYODIDE, 'package.json'), 'utf8'));

// Pyodide ships its standard library as source, and spends most of a start on compiling it. This
// puts bytecode in the place of what every start imports, and of what handlers often do.
const PRECOMPILE = `
import sys, io, zipfile, marshal, importlib.util
import datetime, decimal, hashlib, hmac, uuid, urllib.parse, _strptime, calendar, queue, statistics
source = next(path for path in sys.path if path.endswith('.zip'))
loaded = {getattr(module, '__file__', None) for module in list(sys.modules.values())}
UNCHECKED = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, 'little') + bytes(8)
out = io.BytesIO()
with zipfile.ZipFile(source) as old, zipfile.ZipFile(out, 'w', zipfile.ZIP_DEFLATED) as new:
    for name in old.namelist():
        data, path = old.read(name), f'{source}/{name}'
        if path in loaded:
            name, data = name + 'c', UNCHECKED + marshal.dumps(compile(data, path, 'exec', dont_inherit=True))
        new.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
out.getvalue()`;

const NOTICE = `The .bin file in the folder python/ holds Pyodide ${version}, with part of its standard library compiled.
Pyodide is under the Mozilla Public License 2.0. Its source is at https://github.com/pyodide/pyodide
It includes CPython, under the Python Software Foundation License: https://docs.python.org/3/license.html
`;

async function makeRuntime(): Promise<Buffer> {
  // A fixed seed gives the same bytes at every build.
  const python = await loadPyodide({ indexURL: PYODIDE, env: { PYTHONHASHSEED: '0' } });
  const read = (name: string): Buffer => readFileSync(join(PYODIDE, name));
  const { info } = JSON.parse(read('pyodide-lock.json').toString());
  const files: [string, Uint8Array][] = [
    ['pyodide.mjs', read('pyodide.mjs')],
    ['pyodide.asm.mjs', read('pyodide.asm.mjs')],
    ['pyodide.asm.wasm', read('pyodide.asm.wasm')],
    ['pyodide-lock.json', Buffer.from(JSON.stringify({ info, packages: {} }))],
    ['python_stdlib.zip', python.runPython(PRECOMPILE).toJs()],
  ];
  const sizes = JSON.stringify(files.map(([name, bytes]) => [name, bytes.length]));
  return gzipSync(Buffer.concat([Buffer.from(`${sizes}\n`), ...files.map(([, bytes]) => bytes)]));
}

function shortHash(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 8);
}

/** Making it takes seconds, so it is kept until Pyodide or the recipe changes. */
async function pythonRuntime(): Promise<{ path: string; kept: string; bytes: Buffer }> {
  const kept = join(PYODIDE, `../.cache/python-runtime-${shortHash(version + PRECOMPILE)}`);
  if (!existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(`${kept}.${process.pid}`, await makeRuntime());
    renameSync(`${kept}.${process.pid}`, kept);
  }
  const bytes = readFileSync(kept);
  return { path: `python/pyodide-${version}-${shortHash(bytes)}.bin`, kept, bytes };
}

/** Provides `virtual:python-runtime`, and puts the file that it names in the site. */
export function pythonRuntimePlugin(): Plugin {
  return {
    name: 'python-runtime',
    resolveId: { filter: { id: new RegExp(`^${VIRTUAL}$`) }, handler: () => `\0${VIRTUAL}` },
    load: {
      filter: { id: new RegExp(`^\0${VIRTUAL}$`) },
      async handler() {
        const { path, kept, bytes } = await pythonRuntime();
        // Unit tests run in Node.js without a built site.
        const isUnbuilt = this.environment.mode === 'dev' && this.environment.name !== 'client';
        return `export const path = ${JSON.stringify(isUnbuilt ? pathToFileURL(kept) : path)}, size = ${bytes.length};`;
      },
    },
    async generateBundle() {
      if (this.environment.config.build.ssr) return;
      const { path, bytes } = await pythonRuntime();
      this.emitFile({ type: 'asset', fileName: path, source: bytes });
      this.emitFile({ type: 'asset', fileName: 'python/NOTICE.txt', source: NOTICE });
    },
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        if (!/\/python\/pyodide-[^/]*\.bin$/.test(request.url ?? '')) return next();
        pythonRuntime().then(({ bytes }) => response.end(bytes), next);
      });
    },
  };
}
