// The page's side of the engine. It holds nothing that matters: Stop, and recovery from a crash,
// both end the worker and start another from storage.
import type { Remote } from 'comlink';
import { Client, encodeQuery } from '../protocol/client.ts';
import { PackageType, type Package } from '../protocol/package.ts';
import { splitSnapshot } from '../storage/envelope.ts';
import { StorageError, type StorageFault } from '../storage/faults.ts';
import { Listeners } from '../storage/listeners.ts';
import { startLog } from '../storage/log-head.ts';
import { MemoryStore } from '../storage/memory-store.ts';
import { randomId } from '../storage/store.ts';
import type { WorkspaceSource } from '../storage/workspaces.ts';
import { emptyReport, errorReply } from './replies.ts';
import type { Playground, RunRequest, Session, SessionEvent } from './session.ts';
import { TaskMonitor } from './task-monitor.ts';
import type { WorkerApi, WorkerNotice } from './worker-api.ts';
import { WorkerEnded, WorkerLink } from './worker-link.ts';

export type SessionSource = WorkspaceSource | { memory: true; snapshot?: Uint8Array };

/** A worker that keeps dying this soon after its start is not started again and again. */
const SHORT_LIFE_MS = 10_000;
const MAX_SHORT_LIVES = 3;

/**
 * Rejects only when the worker cannot start or `snapshot` is damaged. A workspace that cannot be
 * read opens with what can be, and each subscriber is told of the fault.
 */
export async function openLocalSession(source: SessionSource): Promise<Session> {
  // A snapshot may come from a stranger's link, so its tasks wait for the user's first run.
  const session =
    'memory' in source
      ? new LocalSession(await inMemory(source.snapshot), source.snapshot !== undefined)
      : new LocalSession(source, false);
  await session.opened('memory' in source);
  return session;
}

async function inMemory(snapshot: Uint8Array | undefined): Promise<WorkspaceSource> {
  const store = new MemoryStore();
  const workspaceId = randomId();
  await store.write(workspaceId, startLog(snapshot && splitSnapshot(snapshot)));
  return { workspaceId, store };
}

class LocalSession implements Session {
  readonly client = new Client((request) => void this.forward(request));
  readonly playground: Playground = {
    preview: (request) => this.call((api) => api.preview(queryOf(request))).catch(cutShort),
    runFresh: (setUp, request) => {
      const queries = setUp.map((code) => queryOf({ ...request, code }));
      this.isPaused = false;
      return this.track((api, run) => api.runFresh(queries, queryOf(request), run)).catch(cutShort);
    },
    history: () => this.ask((api) => api.history()),
    changesOf: (entryId) => this.ask((api) => api.changesOf(entryId)),
    travelTo: (entryId) => this.ask((api) => api.travelTo(entryId)),
    advanceClock: (seconds) => this.call((api) => api.advanceClock(seconds)).catch(ignoreEnd),
    status: () => this.ask((api) => api.status()),
    moduleFiles: () => this.ask((api) => api.moduleFiles()),
    amendModule: (name, amendment) => this.call((api) => api.amendModule(name, amendment)),
    snapshot: () => this.ask((api) => api.snapshot()),
    source: () => this.source,
    resumeTasks: () => this.ask((api) => api.resumeTasks()),
    continueInMemory: () =>
      (this.moving ??= this.moveToMemory().finally(() => (this.moving = undefined))),
  };

  private readonly listeners = new Listeners<SessionEvent>();
  private readonly openRuns = new Set<string>();
  /** Joins and leaves, in order, for each new engine to hear again. */
  private roomRequests: Package[] = [];
  private source: WorkspaceSource;
  private isPaused: boolean;
  private tasks: TaskMonitor;
  private readonly closing = new AbortController();
  private moving: Promise<void> | undefined;
  /** Kept until a worker has dealt with them, since a second Stop may come first. */
  private abandonedRuns: string[] = [];
  private link: WorkerLink;
  private fault: StorageFault | undefined;
  private deaths: number[] = [];
  private state: 'opening' | 'open' | 'closed' = 'opening';

  constructor(source: WorkspaceSource, isPaused: boolean) {
    this.source = source;
    this.isPaused = isPaused;
    this.tasks = this.monitorTasks();
    this.link = this.start(false);
    this.followPageCache();
  }

  async opened(mustBeWhole: boolean): Promise<void> {
    try {
      await this.link.ready;
    } catch (error) {
      this.close();
      throw new Error('The engine could not be started.', { cause: error });
    }
    this.state = 'open';
    if (!mustBeWhole || !this.fault) return;
    this.close();
    throw new StorageError(this.fault.kind, this.fault.message);
  }

  async run(request: RunRequest): ReturnType<Session['run']> {
    const query = queryOf(request);
    this.isPaused = false;
    return this.track((api, run) => api.run(query, run)).catch(cutShort);
  }

  stop(): Promise<void> {
    this.tasks.stopOtherTab();
    return this.restart('the run was stopped');
  }

  subscribe(listener: (event: SessionEvent) => void): () => void {
    const { fault } = this;
    if (fault) queueMicrotask(() => listener({ kind: 'storage-fault', fault }));
    if (this.tasks.slow)
      queueMicrotask(() => listener({ kind: 'slow-task', task: this.tasks.slow }));
    return this.listeners.add(listener);
  }

  close(): void {
    if (this.state !== 'closed') this.tasks.close();
    this.state = 'closed';
    this.closing.abort();
    this.link.end('the session is closed');
  }

  /** Safari freezes the worker of a page that was left, with the workspace's lock if it has that. */
  private followPageCache(): void {
    const { signal } = this.closing;
    const leave = (): void => {
      this.tasks.hearWorker(null);
      this.link.end('the page was left');
    };
    addEventListener('pagehide', leave, { signal });
    addEventListener('pageshow', ({ persisted }) => persisted && void this.restart(''), { signal });
  }

  private monitorTasks(): TaskMonitor {
    return new TaskMonitor(this.source, {
      onSlow: (task) => this.listeners.emit({ kind: 'slow-task', task }),
      onStop: () => void this.stop(),
    });
  }

  private async moveToMemory(): Promise<void> {
    if (this.source.store) return;
    this.source = await inMemory(await this.playground.snapshot());
    this.fault = undefined;
    this.tasks.close();
    this.tasks = this.monitorTasks();
    await this.restart('the playground moved to memory');
  }

  private start(holdsTasks: boolean): WorkerLink {
    return new WorkerLink({
      workspace: this.source.workspaceId,
      store: this.source.store,
      abandonedRuns: this.abandonedRuns,
      holdsTasks,
      isPaused: this.isPaused,
      onNotice: (notice) => this.receive(notice),
      onDeath: () => void this.recover(),
    });
  }

  private async restart(reason: string): Promise<void> {
    const holding = this.tasks.holdRunning()?.then(
      () => true,
      () => false,
    );
    const isHoldLost = holding !== undefined && !(await holding);
    if (this.state === 'closed') return;
    this.link.end(reason);
    this.abandonedRuns = [...this.abandonedRuns, ...this.openRuns];
    this.link = this.start(isHoldLost);
    this.tasks.hearWorker(null);
    this.rejoin();
    await this.link.ready.then(() => (this.abandonedRuns = []), ignoreEnd);
    this.listeners.emit({ kind: 'changed' });
  }

  private async recover(): Promise<void> {
    const now = Date.now();
    this.deaths = [...this.deaths.filter((time) => now - time < SHORT_LIFE_MS), now];
    if (this.state === 'opening' || this.deaths.length > MAX_SHORT_LIVES) {
      this.link.end('the engine is not running');
      const message = 'The engine keeps stopping. Reload the page; saved data is safe.';
      return this.listeners.emit({ kind: 'disconnected', message });
    }
    await this.restart('the engine stopped unexpectedly, and has been started again');
    this.listeners.emit({ kind: 'restarted' });
  }

  private receive(message: WorkerNotice): void {
    if (message.notice === 'package') return this.client.receive(message.package);
    if (message.notice === 'rebuilt') return this.rejoin();
    if (message.notice === 'task') return this.tasks.hearWorker(message.task);
    if (message.event.kind === 'storage-fault') this.fault = message.event.fault;
    if (message.event.kind === 'storage-recovered') this.fault = undefined;
    this.listeners.emit(message.event);
  }

  private async forward(request: Package): Promise<void> {
    if (request.type === PackageType.join || request.type === PackageType.leave) {
      const others = this.roomRequests.filter((earlier) => !isSameRequest(earlier, request));
      this.roomRequests = [...others, request];
    }
    const reply = await this.track((api, run) => api.request(request, run)).catch(replyFor);
    this.client.receive({ ...reply, pid: request.pid });
  }

  private rejoin(): void {
    for (const request of this.roomRequests) {
      this.call((api) => api.request(request, randomId())).catch(ignoreEnd);
    }
  }

  /** For a call that may write: if the worker ends first, its successor takes the writes back. */
  private track<T>(method: (api: Remote<WorkerApi>, run: string) => Promise<T>): Promise<T> {
    // The worker that is being left would take the write with it.
    const retry = (): Promise<T> => this.track(method);
    if (this.moving) return this.moving.then(retry, retry);
    const run = randomId();
    this.openRuns.add(run);
    return this.call((api) => method(api, run)).finally(() => this.openRuns.delete(run));
  }

  /** For a call that is safe to repeat: one that a Stop cuts short goes to the next worker. */
  private async ask<T>(method: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    const { link } = this;
    try {
      return await link.call(method);
    } catch (error) {
      if (error instanceof WorkerEnded && link !== this.link) return this.ask(method);
      throw error;
    }
  }

  private call<T>(method: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    return this.link.call(method);
  }
}

function queryOf({ scope, code, vars }: RunRequest): Uint8Array {
  return encodeQuery(scope, code, vars);
}

function isSameRequest(a: Package, b: Package): boolean {
  return a.type === b.type && a.data.join() === b.data.join();
}

function ignoreEnd(error: unknown): void {
  if (!(error instanceof WorkerEnded)) throw error;
}

function replyFor(error: Error): Package {
  return errorReply(error instanceof WorkerEnded ? 'cancelled_err' : 'node_err', error.message);
}

function cutShort(error: Error): ReturnType<typeof emptyReport> {
  return emptyReport(replyFor(error));
}
