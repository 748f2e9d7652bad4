// A page's examples share one worker. It holds nothing that the page lacks, so Stop may end it.
import { transfer, wrap, type Remote } from 'comlink';
import sandboxUrl from '../modules/sandbox.html?url&no-inline';
import { serveSandboxes } from '../modules/sandboxes.ts';
import workerUrl from './example-worker.ts?worker&url';
import type { ExampleWorkerApi, Job, JobResult } from './job.ts';

/** A run that takes longer keeps its worker to itself, and the other examples get a new one. */
const PATIENCE = 1000;

function launch(url: string, options?: WorkerOptions): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(url, options);
    worker.onmessage = () => resolve(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(
        new Error(
          "The engine could not start. Check the connection, or the site's security policy.",
        ),
      );
    };
  });
}

/** A worker's script must be of the page's origin, but may import ours from anywhere. */
function launchFromBlob(url: string): Promise<Worker> {
  // A policy checks `import()` against script-src, which already allows us, and `import` against worker-src.
  const script = `import(${JSON.stringify(url)}).catch(reportError);`;
  const blobUrl = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  return launch(blobUrl).finally(() => URL.revokeObjectURL(blobUrl));
}

function startWorker(): Promise<Worker> {
  const { href, origin } = new URL(workerUrl, import.meta.url);
  if (origin !== location.origin) return launchFromBlob(href);
  return launch(href, { type: 'module' }).catch(() => launchFromBlob(href));
}

class ExampleWorker {
  readonly started = startWorker();
  /** Settles when the current job is over. */
  busy: Promise<unknown> | undefined;
  private readonly moduleChannel = new MessageChannel();
  private readonly endModules = serveSandboxes(this.moduleChannel.port1, sandboxUrl);
  private readonly api: Promise<{ remote: Remote<ExampleWorkerApi> }>;

  constructor() {
    this.api = this.started.then((worker) => {
      const remote = wrap<ExampleWorkerApi>(worker);
      const { port2 } = this.moduleChannel;
      void remote.connectModules(transfer(port2, [port2]));
      return { remote };
    });
  }

  async run(job: Job): Promise<JobResult> {
    return (await this.api).remote.run(job);
  }

  dropEngine(engineId: number): void {
    this.api.then(({ remote }) => remote.dropEngine(engineId)).catch(() => {});
  }

  end(): void {
    if (shared === this) shared = undefined;
    this.endModules();
    this.started.then((worker) => worker.terminate()).catch(() => {});
  }
}

let shared: ExampleWorker | undefined;

/** Settles as `promise` does, or rejects as soon as `signal` aborts. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    if (signal.aborted) reject(signal.reason);
    promise.then(resolve, reject);
  });
}

async function isStuck({ started, busy }: ExampleWorker): Promise<boolean> {
  await started.catch(() => {});
  const late = new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE, true));
  return Promise.race([busy!.then(() => false), late]);
}

/** Aborting ends the job wherever it is, and nothing of it stays. */
export async function runJob(job: Job, signal: AbortSignal): Promise<JobResult> {
  for (let worker = shared; worker?.busy; worker = shared) {
    if ((await unlessAborted(isStuck(worker), signal)) && shared === worker) shared = undefined;
  }
  signal.throwIfAborted();
  const worker = (shared ??= new ExampleWorker());
  const result = unlessAborted(worker.run(job), signal);
  worker.busy = result.then(
    () => (shared === worker ? (worker.busy = undefined) : worker.end()),
    () => worker.end(),
  );
  return result;
}

export function dropEngine(engineId: number): void {
  shared?.dropEngine(engineId);
}
