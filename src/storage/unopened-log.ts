// What can be done with a workspace's data without an engine, when opening it has crashed the tab.
import type { History } from '../protocol/playground.ts';
import { ChangeLog } from './change-log.ts';
import { joinSnapshot } from './envelope.ts';
import { IndexedDbStore } from './indexeddb-store.ts';
import { announceOnce, logTopic } from './tabs.ts';
import type { WorkspaceSource } from './workspaces.ts';

export interface UnopenedLog {
  history(): Promise<History>;
  travelTo(entryId: number): Promise<void>;
  /** Undefined when no engine has stored anything yet. */
  snapshot(): Uint8Array | undefined;
}

export async function readUnopened({ workspaceId, store }: WorkspaceSource): Promise<UnopenedLog> {
  // A snapshot is a record too, so one with the later records behind it is the newest state.
  let chunks: Uint8Array[] = [];
  const log = new ChangeLog(store ?? new IndexedDbStore(), workspaceId, {
    restore: (stored) => (chunks = stored ?? []),
    apply: (record) => chunks.push(record),
    snapshot: () => chunks,
  });
  await log.catchUp();
  return {
    history: () => log.history(),
    async travelTo(entryId) {
      await log.travelTo(entryId);
      announceOnce(logTopic(workspaceId));
    },
    snapshot: () => (chunks.length ? joinSnapshot(chunks) : undefined),
  };
}
