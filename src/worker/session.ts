import type { Client, Variables } from '../protocol/client.ts';
import type {
  ChangeSummary,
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

export type SessionEvent =
  /** Stored data changed: by a run, a task, an undo or another tab. */
  | { kind: 'changed' }
  /** Reads go on, and writes fail, until the fault is over or `continueInMemory` is called. */
  | { kind: 'storage-fault'; fault: StorageFault }
  /** Storage works again after a fault: there is room again, or the workspace was reset. */
  | { kind: 'storage-recovered' }
  /** The worker died and was started again from storage. */
  | { kind: 'restarted' }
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
  /** Ends what is running. Its `run` resolves with a `cancelled_err` reply and leaves no trace. */
  stop(): Promise<void>;
  subscribe(listener: (event: SessionEvent) => void): () => void;
  close(): void;
}

export interface Playground {
  /** Runs the code and keeps nothing. */
  preview(request: RunRequest): Promise<RunReport>;
  history(): Promise<History>;
  changesOf(entryId: number): Promise<ChangeSummary>;
  /** Undo, redo or return: makes this entry, or `History.earliest`, the last one in effect. */
  travelTo(entryId: number): Promise<void>;
  /** Moves the engine's clock ahead and fires the tasks that are then due. */
  advanceClock(seconds: number): Promise<void>;
  status(): Promise<{ things: number; clockOffset: number; durable: boolean }>;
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
