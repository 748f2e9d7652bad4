import { wrap } from 'comlink';
import {
  restoreSnapshot,
  takeSnapshot,
  type Engine,
  asQueryError,
  type EngineHost,
  type ModuleHost,
} from '../engine/index.ts';
import { portModuleHost } from '../modules/port-host.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import type {
  ChangeSummary,
  FreshReport,
  History,
  ModuleAmendment,
  RunReport,
} from '../protocol/playground.ts';
import { encodeWire } from '../protocol/wire-value.ts';
import { joinSnapshot } from '../storage/envelope.ts';
import { IndexedDbStore } from '../storage/indexeddb-store.ts';
import { randomId, type Store } from '../storage/store.ts';
import { DurableEngine } from './durable-engine.ts';
import { HostedEngine } from './hosted-engine.ts';
import { emptyReport } from './replies.ts';
import { runFresh } from './run-fresh.ts';
import { Run } from './run.ts';
import type { WorkerApi, WorkerNotice, WorkerSetup } from './worker-api.ts';

const LAST_MOMENT = Date.UTC(10_000, 0);

/** The worker's side of a local session. */
export class Runner implements WorkerApi {
  private readonly notify: (notice: WorkerNotice) => void;
  private durable!: DurableEngine;
  private modules!: ModuleHost;
  private isStored = false;

  constructor(notify: (notice: WorkerNotice) => void) {
    this.notify = notify;
  }

  async open(setup: WorkerSetup): Promise<void> {
    const { workspace, storePort, modulePort, abandonedRuns, lifeLock, isPaused, holdsTasks } =
      setup;
    const store = storePort ? wrap<Store>(storePort) : new IndexedDbStore();
    const { notify } = this;
    this.modules = portModuleHost(modulePort);
    const host: Partial<EngineHost> = {
      modules: this.modules,
      onModuleActivity: (activity) =>
        notify({ notice: 'event', event: { kind: 'module', activity } }),
    };
    const durable = new DurableEngine({ store, workspace, notify, isPaused, holdsTasks, host });
    this.durable = durable;
    this.isStored = !storePort;
    // In this order the page has its answer before a task can start, which may never end.
    await holdForLife(lifeLock);
    await durable.open(abandonedRuns);
  }

  async request(request: Package, id: string): Promise<Package> {
    return (await this.answer(new Run(request, id, false))).reply;
  }

  run(query: Uint8Array, id: string): Promise<RunReport> {
    const report = this.answer(new Run({ pid: 0, type: PackageType.query, data: query }, id, true));
    this.durable.resume();
    return report;
  }

  runFresh(setUp: Uint8Array[], query: Uint8Array, id: string): Promise<FreshReport> {
    const run = new Run({ pid: 0, type: PackageType.query, data: query }, id, true);
    const report = runFresh(this.durable, setUp, run, (event) =>
      this.notify({ notice: 'package', package: event }),
    );
    this.durable.resume();
    return report.catch(failureReport);
  }

  /** On a copy, so that nothing has to be taken back, and no room has a listener. */
  async preview(query: Uint8Array): Promise<RunReport> {
    const run = new Run({ pid: 0, type: PackageType.query, data: query }, randomId(), true);
    const chunks = await this.durable.look(() => takeSnapshot(this.engine));
    const engine = restoreSnapshot(chunks, {
      modules: this.modules,
      perform(work) {
        try {
          copy.perform(work).release();
        } catch (thrown) {
          run.finish(failureReport(thrown).reply);
        }
      },
    });
    engine.scheduler.close();
    const copy: HostedEngine = new HostedEngine(engine, (warning) =>
      this.notify({ notice: 'package', package: warning }),
    );
    try {
      copy.answer(run).release();
      return await run.report;
    } catch (thrown) {
      return failureReport(thrown);
    } finally {
      copy.close();
    }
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
    const target = this.engine.now() + 1000 * seconds;
    if (!Number.isInteger(seconds) || seconds < 0 || target >= LAST_MOMENT) {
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
        heldTasks: this.durable.tasks.heldIn(this.engine),
      };
    });
  }

  resumeTasks(): Promise<void> {
    return this.durable.tasks.releaseAll();
  }

  snapshot(): Promise<Uint8Array> {
    return this.durable.look(() => joinSnapshot(takeSnapshot(this.engine)));
  }

  async moduleFiles(): ReturnType<WorkerApi['moduleFiles']> {
    const { listModuleFiles } = await import('./module-files.ts');
    return this.durable.look(() => listModuleFiles(this.engine));
  }

  async amendModule(name: string, amendment: ModuleAmendment): Promise<void> {
    const { checkAmendment, amendModule } = await import('./module-files.ts');
    await this.durable.look(() => checkAmendment(this.engine, name, amendment));
    this.durable.resume();
    await this.durable.turn((hosted) =>
      hosted.perform(() => amendModule(hosted.engine, name, amendment)),
    );
  }

  private get engine(): Engine {
    return this.durable.hosted.engine;
  }

  private answer(run: Run): Promise<RunReport> {
    return this.durable
      .turn(
        (hosted) => hosted.answer(run),
        () => this.isRead(run),
      )
      .then(() => run.report, failureReport);
  }

  private isRead({ scope, code }: Run): boolean {
    if (code === undefined) return false;
    try {
      return !this.engine.needsChange(scope, code);
    } catch {
      // It will fail in the same way when it runs.
      return true;
    }
  }
}

/** For a run that was undone, since what it did could not be made into a record. */
function failureReport(thrown: unknown): RunReport {
  const data = encodeWire(asQueryError(thrown).toBody());
  return emptyReport({ pid: 0, type: PackageType.error, data });
}

function holdForLife(name: string): Promise<void> {
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve());
    (navigator.locks?.request(name, hold) ?? Promise.reject()).catch(resolve);
  });
}
