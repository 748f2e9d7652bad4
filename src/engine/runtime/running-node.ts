import type { QueryError } from '../../language/query-error.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { Manifest } from '../state/module-manifest.ts';
import type { NodeState } from '../state/node-state.ts';
import type { ModuleRecord } from '../state/records.ts';
import type { Machine } from './machine.ts';
import type { Caller } from './query.ts';

export type OnReply = (reply: Uint8Array | QueryError) => void;

export interface RunningModule {
  readonly status: string;
  /** Requests that wait for their reply. */
  readonly openCount: number;
  readonly restarts: number;
  restart(): void;
  reconfigure(): void;
}

/** What running code can reach of its node. `Engine` provides it. */
export interface RunningNode extends NodeState {
  readonly machine: Machine;
  readonly connections: ReadonlySet<Caller>;
  readonly scheduler: { expect(runAt: number): void };
  readonly moduleRunners: {
    refresh(): void;
    of(record: ModuleRecord): RunningModule;
    ask(moduleId: number, data: Uint8Array, onReply: OnReply, job: object): void;
    manifestOf(record: ModuleRecord, scopeKind: ScopeKind): Manifest | QueryError | null;
  };
}
