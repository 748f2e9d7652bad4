import { wrap } from 'comlink';
import type { Engine } from '../engine/node/engine.ts';
import { restoreSnapshot, takeSnapshot } from '../engine/persistence/snapshot.ts';
import { compileQuery } from '../engine/runtime/program.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import type { ChangeSummary, History, RunReport } from '../protocol/playground.ts';
import { joinSnapshot } from '../storage/envelope.ts';
import { IndexedDbStore } from '../storage/indexeddb-store.ts';
import { randomId, type Store } from '../storage/store.ts';
import { DurableEngine } from './durable-engine.ts';
import { HostedEngine } from './hosted-engine.ts';
import { Run } from './run.ts';
import type { WorkerApi, WorkerNotice, WorkerSetup } from './worker-api.ts';

/** The worker's side of a local session. */
export class Runner implements WorkerApi {
  private readonly notify: (notice: WorkerNotice) => void;
  private durable!: DurableEngine;
  private isStored = false;

  constructor(notify: (notice: WorkerNotice) => void) {
    this.notify = notify;
  }

  async open({ workspace, storePort, abandonedRuns, lifeLock }: WorkerSetup): Promise<void> {
    const store = storePort ? wrap<Store>(storePort) : new IndexedDbStore();
    const { notify } = this;
    const durable = new DurableEngine({ store, workspace, notify, createHost: () => ({}) });
    this.durable = durable;
    this.isStored = !storePort;
    const opening = [
      holdForLife(lifeLock),
      durable.look(() => {}),
      abandonedRuns.length &&
        durable.editLog(() => durable.log.discard(abandonedRuns)).catch(() => {}),
    ];
    await Promise.all(opening);
  }

  async request(request: Package, id: string): Promise<Package> {
    return (await this.send(request, new Run(request, id), false)).reply;
  }

  run(query: Uint8Array, id: string): Promise<RunReport> {
    const request = { pid: 0, type: PackageType.query, data: query };
    return this.send(request, new Run(request, id), true);
  }

  async preview(query: Uint8Array): Promise<RunReport> {
    const request = { pid: 0, type: PackageType.query, data: query };
    const run = new Run(request, randomId());
    const chunks = await this.durable.look(() => takeSnapshot(this.engine));
    const hosted = new HostedEngine(restoreSnapshot(chunks), (event) =>
      this.notify({ notice: 'package', package: event }),
    );
    const outcome = hosted.act(() => run.time(() => hosted.send(request, run.answer, run.observe)));
    if (outcome.recorded) run.onRecorded(outcome.recorded.summary);
    outcome.release();
    return run.report.finally(() => hosted.close());
  }

  history(): Promise<History> {
    return this.durable.look(() => this.durable.log.history());
  }

  changesOf(entryId: number): Promise<ChangeSummary> {
    return this.durable.look(() => this.durable.log.changesOf(entryId));
  }

  travelTo(entryId: number): Promise<void> {
    return this.durable.editLog(() => this.durable.log.travelTo(entryId));
  }

  async advanceClock(): Promise<void> {}

  status(): ReturnType<WorkerApi['status']> {
    return this.durable.look(() => {
      const collections = [...this.engine.collections.values()];
      return {
        things: collections.reduce((count, { store }) => count + store.things.size, 0),
        clockOffset: 0,
        durable: this.isStored && !this.durable.fault,
      };
    });
  }

  snapshot(): Promise<Uint8Array> {
    return this.durable.look(() => joinSnapshot(takeSnapshot(this.engine)));
  }

  private get engine(): Engine {
    return this.durable.hosted.engine;
  }

  private async send(request: Package, run: Run, isObserved: boolean): Promise<RunReport> {
    await this.durable.turn(
      run,
      (hosted) =>
        run.time(() => hosted.send(request, run.answer, isObserved ? run.observe : undefined)),
      () => this.isRead(run),
    );
    return run.report;
  }

  private isRead({ scope, code }: Run): boolean {
    if (code === undefined) return false;
    try {
      return !compileQuery(code, this.engine.findScope(scope).kind).needsChange;
    } catch {
      // It will fail in the same way when it runs.
      return true;
    }
  }
}

function holdForLife(name: string): Promise<void> {
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve());
    (navigator.locks?.request(name, hold) ?? Promise.reject()).catch(resolve);
  });
}
