import type { Client, Variables } from '../protocol/client.ts';
import type {
  ChangeSummary,
  FreshReport,
  History,
  ModuleActivity,
  ModuleAmendment,
  ModuleFiles,
  RunReport,
} from '../protocol/playground.ts';
import type { StorageFault } from '../storage/faults.ts';
import type { WorkspaceSource } from '../storage/workspaces.ts';

export interface RunRequest {
  scope: string;
  code: string;
  vars?: Variables;
}

export type { StorageFault };

/** A task, by the names that the user knows. */
export interface TaskName {
  scope: string;
  id: number;
}

/** A task that has been running for a while, in this tab or another, and holds up the workspace. */
export interface SlowTask extends TaskName {
  /** Milliseconds since 1970. */
  startedAt: number;
}

export interface SessionStatus {
  things: number;
  clockOffset: number;
  durable: boolean;
  /** Those that Stop has ended. They do not fire until `resumeTasks`. */
  heldTasks: TaskName[];
}

export type SessionEvent =
  /** Stored data changed: by a run, a task, an undo or another tab. */
  | { kind: 'changed' }
  /** Reads go on, and writes fail, until the fault is over or `continueInMemory` is called. */
  | { kind: 'storage-fault'; fault: StorageFault }
  /** Storage works again after a fault: there is room again, or the workspace was reset. */
  | { kind: 'storage-recovered' }
  /** The worker died and was started again from storage. */
  | { kind: 'restarted' }
  /** Null when it has ended. */
  | { kind: 'slow-task'; task: SlowTask | null }
  | { kind: 'disconnected'; message: string }
  | { kind: 'module'; activity: ModuleActivity };

/** What the UI talks to: the engine in its worker, or a real node. */
export interface Session {
  /** Logged in. For queries that panels make themselves, and for room events and warnings. */
  readonly client: Client;
  /** Null on a real node. */
  readonly playground: Playground | null;
  /** Resolves once the run's change is durable. A failed query resolves too, with an error reply. */
  run(request: RunRequest): Promise<RunReport>;
  /** Ends what is running. Its `run` resolves with a `cancelled_err` reply and leaves no trace; a task is held. */
  stop(): Promise<void>;
  subscribe(listener: (event: SessionEvent) => void): () => void;
  close(): void;
}

export interface Playground {
  /** Runs the code and keeps nothing. */
  preview(request: RunRequest): Promise<RunReport>;
  /** Empties the collection, runs each set-up code and then the request. A failure keeps nothing. */
  runFresh(setUp: string[], request: RunRequest): Promise<FreshReport>;
  history(): Promise<History>;
  changesOf(entryId: number): Promise<ChangeSummary>;
  /** Undo, redo or return: makes this entry, or `History.earliest`, the last one in effect. */
  travelTo(entryId: number): Promise<void>;
  /** Moves the engine's clock ahead and fires the tasks that are then due. */
  advanceClock(seconds: number): Promise<void>;
  status(): Promise<SessionStatus>;
  resumeTasks(): Promise<void>;
  /** By the name of the module. */
  moduleFiles(): Promise<Map<string, ModuleFiles>>;
  /** A step in the history, like a run. */
  amendModule(name: string, amendment: ModuleAmendment): Promise<void>;
  /** All that the engine holds, in the form that a session can start from. */
  snapshot(): Promise<Uint8Array>;
  /** Where its data and history are kept, for reading them. */
  source(): WorkspaceSource;
  /** Leaves storage alone from now on, after a fault. */
  continueInMemory(): Promise<void>;
}
