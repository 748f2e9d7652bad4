import type { StartingState } from '../protocol/stepping.ts';
import { ChangeLog } from './change-log.ts';
import type { Store } from './store.ts';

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
  const state: StartingState = { chunks: [], records: [] };
  const log = new ChangeLog(readOnly, workspace, {
    restore: (chunks) => Object.assign(state, { chunks: chunks ?? [], records: [] }),
    apply: (record) => state.records.push(record),
    snapshot: () => state.chunks,
  });
  await log.catchUp();
  await log.travelTo(entryId);
  return state;
}
