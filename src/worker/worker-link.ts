import { expose, transfer, wrap, type Remote } from 'comlink';
import { serveSandboxes } from '../modules/sandboxes.ts';
import { randomId, type Store } from '../storage/store.ts';
import { keepWorkerScript, startWorker } from './start-worker.ts';
import type { WorkerApi, WorkerNotice, WorkerSetup } from './worker-api.ts';

/** The worker was stopped, or died, before it answered. */
export class WorkerEnded extends Error {
  override name = 'WorkerEnded';
}

export interface LinkOptions extends Omit<WorkerSetup, 'storePort' | 'modulePort' | 'lifeLock'> {
  store: Store | undefined;
  onNotice(notice: WorkerNotice): void;
  onDeath(): void;
}

/** A worker that the browser ends fires no event, but it does let go of its locks. */
async function watchLife(lock: string, onDeath: () => void): Promise<void> {
  // Once the site's data has been cleared, a page no longer sees the locks of its new workers.
  const isSeen = await navigator.locks.request(lock, { ifAvailable: true }, (free) => !free);
  if (isSeen) await navigator.locks.request(lock, onDeath);
}

/** One life of the engine's worker. */
export class WorkerLink {
  /** Settles once the engine holds the workspace's data. */
  readonly ready: Promise<void>;
  private readonly worker = startWorker();
  /** In an object, since a promise would ask the remote API for its `then`. */
  private readonly remote: Promise<{ api: Remote<WorkerApi> }>;
  private readonly storeChannel = new MessageChannel();
  private readonly moduleChannel = new MessageChannel();
  private readonly endModules = serveSandboxes(this.moduleChannel.port1);
  private readonly openCalls = new Set<(reason: WorkerEnded) => void>();
  private ended: WorkerEnded | undefined;

  constructor({ store, onNotice, onDeath, ...settings }: LinkOptions) {
    const die = (): void => {
      if (!this.ended) onDeath();
    };
    this.remote = this.worker.then((worker) => {
      if (!worker) {
        die();
        throw this.ended ?? new WorkerEnded('the engine could not be loaded');
      }
      worker.onerror = die;
      worker.onmessage = ({ data }) => data?.notice && !this.ended && onNotice(data);
      return { api: wrap<WorkerApi>(worker) };
    });
    if (store) expose(store, this.storeChannel.port1);

    const storePort = store && this.storeChannel.port2;
    const modulePort = this.moduleChannel.port2;
    const lifeLock = `thingsql:worker:${randomId()}`;
    const setup = { ...settings, storePort, modulePort, lifeLock };
    this.ready = this.call((api) =>
      api.open(transfer(setup, storePort ? [storePort, modulePort] : [modulePort])),
    );
    this.ready.then(() => watchLife(lifeLock, die)).catch(() => {});
    this.ready.then(keepWorkerScript, () => {});
  }

  /** Rejects with WorkerEnded rather than waiting forever on a worker that is gone. */
  call<T>(method: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    if (this.ended) return Promise.reject(this.ended);
    return new Promise((resolve, reject) => {
      this.openCalls.add(reject);
      this.remote
        .then(({ api }) => method(api))
        .then(resolve, reject)
        .finally(() => this.openCalls.delete(reject));
    });
  }

  end(reason: string): void {
    this.ended = new WorkerEnded(reason);
    void this.worker.then((worker) => worker?.terminate());
    this.storeChannel.port1.close();
    this.endModules();
    for (const reject of this.openCalls) reject(this.ended);
  }
}
