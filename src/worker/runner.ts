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

const LAST_MOMENT = Date.UTC(10_000, 0);

/** The worker's side of a local session. */
export class Runner implements WorkerApi {
  private readonly notify: (notice: WorkerNotice) => void;
  private durable!: DurableEngine;
  private isStored = false;

  constructor(notify: (notice: WorkerNotice) => void) {
    this.notify = notify;
  }

  async open(setup: WorkerSetup): Promise<void> {
    const { workspace, storePort, abandonedRuns, lifeLock, isPaused } = setup;
    const store = storePort ? wrap<Store>(storePort) : new IndexedDbStore();
    const { notify } = this;
    const durable = new DurableEngine({ store, workspace, notify, isPaused, host: {} });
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
    return (await this.answer(new Run(request, id, false))).reply;
  }

  run(query: Uint8Array, id: string): Promise<RunReport> {
    const report = this.answer(new Run({ pid: 0, type: PackageType.query, data: query }, id, true));
    this.durable.resume();
    return report;
  }

  /** On a copy, so that nothing has to be taken back, and no room has a listener. */
  async preview(query: Uint8Array): Promise<RunReport> {
    const run = new Run({ pid: 0, type: PackageType.query, data: query }, randomId(), true);
    const chunks = await this.durable.look(() => takeSnapshot(this.engine));
    const engine = restoreSnapshot(chunks, { perform: (work) => copy.perform(work).release() });
    engine.scheduler.close();
    const copy: HostedEngine = new HostedEngine(engine, (warning) =>
      this.notify({ notice: 'package', package: warning }),
    );
    copy.answer(run).release();
    return run.report.finally(() => copy.close());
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

  async advanceClock(seconds: number): Promise<void> {
    if (!(
      Number.isSafeInteger(seconds) &&
      seconds > 0 &&
      this.engine.now() + 1000 * seconds < LAST_MOMENT
    )) {
      throw new RangeError('The clock moves ahead by whole seconds, up to the year 9999.');
    }
    this.durable.resume();
    await this.durable.turn((hosted) =>
      hosted.perform(() => {
        hosted.engine.advanceClock(seconds);
        return { scope: '@node', label: `clock moved ${seconds} s ahead`, failed: false };
      }),
    );
  }

  status(): ReturnType<WorkerApi['status']> {
    return this.durable.look(() => {
      const collections = [...this.engine.collections.values()];
      return {
        things: collections.reduce((count, { store }) => count + store.things.size, 0),
        clockOffset: this.engine.clockOffset,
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

  private async answer(run: Run): Promise<RunReport> {
    await this.durable.turn(
      (hosted) => hosted.answer(run),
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
