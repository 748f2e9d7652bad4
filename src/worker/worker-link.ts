import { expose, transfer, wrap, type Remote } from 'comlink';
import { serveSandboxes } from '../modules/sandboxes.ts';
import { randomId, type Store } from '../storage/store.ts';
import workerUrl from './engine-worker.ts?worker&url';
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

/** One life of the engine's worker. */
export class WorkerLink {
  /** Settles once the engine holds the workspace's data. */
  readonly ready: Promise<void>;
  private readonly worker = new Worker(workerUrl, { type: 'module' });
  private readonly api = wrap<WorkerApi>(this.worker);
  private readonly storeChannel = new MessageChannel();
  private readonly moduleChannel = new MessageChannel();
  private readonly endModules = serveSandboxes(this.moduleChannel.port1);
  private readonly openCalls = new Set<(reason: WorkerEnded) => void>();
  private ended: WorkerEnded | undefined;

  constructor({ store, onNotice, onDeath, ...settings }: LinkOptions) {
    const die = (): void => {
      if (!this.ended) onDeath();
    };
    this.worker.addEventListener('error', die);
    this.worker.addEventListener('message', ({ data }) => {
      if (data?.notice && !this.ended) onNotice(data);
    });
    if (store) expose(store, this.storeChannel.port1);

    const storePort = store && this.storeChannel.port2;
    const modulePort = this.moduleChannel.port2;
    const lifeLock = `thingsql:worker:${randomId()}`;
    const setup = { ...settings, storePort, modulePort, lifeLock };
    this.ready = this.call((api) =>
      api.open(transfer(setup, storePort ? [storePort, modulePort] : [modulePort])),
    );
    // A worker that the browser ends fires no event, but it does let go of its locks.
    this.ready.then(() => navigator.locks?.request(lifeLock, die)).catch(() => {});
  }

  /** Rejects with WorkerEnded rather than waiting forever on a worker that is gone. */
  call<T>(method: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    if (this.ended) return Promise.reject(this.ended);
    return new Promise((resolve, reject) => {
      this.openCalls.add(reject);
      method(this.api)
        .then(resolve, reject)
        .finally(() => this.openCalls.delete(reject));
    });
  }

  end(reason: string): void {
    this.ended = new WorkerEnded(reason);
    this.worker.terminate();
    this.storeChannel.port1.close();
    this.endModules();
    for (const reject of this.openCalls) reject(this.ended);
  }
}
