import { copyScript } from './script-copy.ts';
import workerUrl from './engine-worker.ts?worker&url';

declare global {
  /** The built page starts the first worker itself; see scripts/early-engine.ts. */
  var earlyEngine: Promise<Worker | undefined> | undefined;
}

let copy: Promise<string | undefined> | undefined;

function load(url: string): Promise<Worker | undefined> {
  return new Promise((resolve) => {
    const worker = new Worker(url, { type: 'module' });
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => resolve(undefined);
  });
}

/** The engine's worker, once its script has loaded. Undefined when it cannot be. */
export async function startWorker(): Promise<Worker | undefined> {
  const early = globalThis.earlyEngine;
  globalThis.earlyEngine = undefined;
  const worker = (await early) ?? (await load(workerUrl));
  if (worker) return worker;
  const url = await copy;
  return url === undefined ? undefined : load(url);
}

/**
 * Stop starts a new worker, perhaps when the site has a new version without this script, or the
 * network is gone. So the page keeps a copy, unless a service worker has one.
 */
export function keepWorkerScript(): void {
  if (!import.meta.env.PROD || navigator.serviceWorker?.controller) return;
  copy ??= copyScript(new URL(workerUrl, location.href).href).catch(() => (copy = undefined));
}
