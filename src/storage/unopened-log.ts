// What can be done with a workspace's data without an engine.
import type { History } from '../protocol/playground.ts';
import type { StartingState } from '../protocol/stepping.ts';
import { ChangeLog } from './change-log.ts';
import { joinSnapshot } from './envelope.ts';
import { IndexedDbStore } from './indexeddb-store.ts';
import type { Store } from './store.ts';
import { announceOnce, logTopic } from './tabs.ts';
import type { WorkspaceSource } from './workspaces.ts';

export interface UnopenedLog {
  history(): Promise<History>;
  travelTo(entryId: number): Promise<void>;
  /** Undefined when no engine has stored anything yet. */
  snapshot(): Uint8Array | undefined;
}

/** A log whose replica only collects the bytes that an engine would be built from. */
async function collect(store: Store, workspace: string): Promise<[ChangeLog, StartingState]> {
  const state: StartingState = { chunks: [], records: [] };
  const log = new ChangeLog(store, workspace, {
    restore: (chunks) => Object.assign(state, { chunks: chunks ?? [], records: [] }),
    apply: (record) => state.records.push(record),
    snapshot: () => state.chunks,
  });
  await log.catchUp();
  return [log, state];
}

/** For when opening the workspace has crashed the tab. */
export async function readUnopened({ workspaceId, store }: WorkspaceSource): Promise<UnopenedLog> {
  const [log, state] = await collect(store ?? new IndexedDbStore(), workspaceId);
  return {
    history: () => log.history(),
    async travelTo(entryId) {
      await log.travelTo(entryId);
      announceOnce(logTopic(workspaceId));
    },
    // A snapshot is a record too, so one with the later records behind it is the newest state.
    snapshot: () => (log.isEmpty ? undefined : joinSnapshot([...state.chunks, ...state.records])),
  };
}

/** What a workspace held after one entry of its history. It changes nothing, and takes no lock. */
export async function readStateAt(
  store: Store,
  workspace: string,
  entryId: number,
): Promise<StartingState> {
  // The log travels as it does for an undo, but what it writes goes nowhere.
  const readOnly: Store = {
    read: (...query) => store.read(...query),
    readTable: (table) => store.readTable(table),
    write: async () => true,
  };
  const [log, state] = await collect(readOnly, workspace);
  await log.travelTo(entryId);
  return state;
}
