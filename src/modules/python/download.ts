// The runtime is no part of the offline copy of the site: it is kept only where it has been used.
import { path, size } from 'virtual:python-runtime';
import { concatBytes } from '../../protocol/package.ts';

const CACHE = 'thingsql-python';
/** This code is served from `assets/`. */
const RUNTIME_URL = new URL(/* @vite-ignore */ `../${path}`, import.meta.url).href;

type Bytes = Uint8Array<ArrayBuffer>;
type OnProgress = (received: number, size: number) => void;

async function download(onProgress: OnProgress): Promise<Bytes> {
  onProgress(0, size);
  const response = await fetch(RUNTIME_URL);
  if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let received = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    onProgress((received += read.value.length), size);
  }
  // A host or a login portal may answer any address with a page, which must not be kept.
  if (received !== size) throw new Error('something else came');
  return concatBytes(chunks) as Bytes;
}

async function keep(cache: Cache, runtime: Bytes): Promise<void> {
  for (const outdated of await cache.keys()) await cache.delete(outdated);
  await cache.put(RUNTIME_URL, new Response(runtime));
}

/** Without `mayStore`, as on someone else's site, only the browser's HTTP cache keeps it. */
export async function fetchRuntime(mayStore: boolean, onProgress: OnProgress): Promise<Bytes> {
  const cache = mayStore ? await globalThis.caches?.open(CACHE).catch(() => {}) : undefined;
  const kept = await cache
    ?.match(RUNTIME_URL)
    .then((response) => response?.arrayBuffer())
    .catch(() => {});
  if (kept?.byteLength === size) return new Uint8Array(kept);
  const runtime = await download(onProgress).catch((error: Error) => {
    throw new Error(
      `its runtime could not be downloaded (${error.message}); check the connection, and restart the module`,
    );
  });
  // Full storage only means another download next time.
  if (cache) await keep(cache, runtime).catch(() => {});
  return runtime;
}
