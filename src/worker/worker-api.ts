// What passes between a local session on the page and the engine's worker.
import type { Package } from '../protocol/package.ts';
import type { ChangeSummary, FreshReport, History, RunReport } from '../protocol/playground.ts';
import type { TaskHold } from '../storage/task-holds.ts';
import type { Playground, SessionEvent, TaskName } from './session.ts';

export interface WorkerSetup {
  workspace: string;
  /** A port to a store on the page; without it, IndexedDB. */
  storePort: MessagePort | undefined;
  /** A port to the page's module sandbox. */
  modulePort: MessagePort;
  /** Runs that a Stop or a crash cut short, whose records are to be taken back. */
  abandonedRuns: string[];
  /** A lock that the worker holds for life, so that the page learns of its death. */
  lifeLock: string;
  /** Nothing in the data runs by itself before the first `run` or `advanceClock`. */
  isPaused: boolean;
  /** A stopped task could not be stored as held, so no task runs before the next change. */
  holdsTasks: boolean;
}

export interface WorkerApi {
  open(setup: WorkerSetup): Promise<void>;
  /** Any request of the client protocol; gives the reply. */
  request(request: Package, run: string): Promise<Package>;
  run(query: Uint8Array, run: string): Promise<RunReport>;
  runFresh(setUp: Uint8Array[], query: Uint8Array, run: string): Promise<FreshReport>;
  preview(query: Uint8Array): Promise<RunReport>;
  history(): Promise<History>;
  changesOf(entryId: number): Promise<ChangeSummary>;
  travelTo(entryId: number): Promise<void>;
  advanceClock(seconds: number): Promise<void>;
  status: Playground['status'];
  resumeTasks(): Promise<void>;
  moduleFiles: Playground['moduleFiles'];
  amendModule: Playground['amendModule'];
  snapshot(): Promise<Uint8Array>;
}

export interface RunningTask extends TaskName {
  /** What to store if it is stopped. */
  hold: TaskHold;
}

/** What the worker tells unasked. It shares the port with replies, which keeps the two in order. */
export type WorkerNotice =
  | { notice: 'event'; event: SessionEvent }
  | { notice: 'package'; package: Package }
  | { notice: 'task'; task: RunningTask | null }
  /** A new engine took over, which knows nothing of the rooms that were joined. */
  | { notice: 'rebuilt' };
