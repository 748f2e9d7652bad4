// The tasks that the user has stopped. They are stored beside the log and not in it, so that a page
// can add one while the task still has the workspace's lock, and so that Undo leaves them alone.
import { sealValue, unsealValue } from './envelope.ts';
import { readOne, type Store } from './store.ts';
import { announceOnce, logTopic } from './tabs.ts';

const HOLDS_ID = 1;
const MAX_HOLDS = 100;

/**
 * Holds the tasks of a scope that have this code and were due by then. It names no id: an undo gives
 * ids out again, and a loop may have made a thousand tasks that would each hang in turn.
 */
export interface TaskHold {
  scopeId: number;
  code: string;
  /** Seconds since 1970. */
  dueBy: number;
}

function parse(bytes: Uint8Array | undefined): TaskHold[] {
  try {
    return bytes ? unsealValue(bytes) : [];
  } catch {
    // A task that hangs can be stopped again.
    return [];
  }
}

export async function readTaskHolds(store: Store, workspace: string): Promise<TaskHold[]> {
  return parse(await readOne(store, workspace, 'heads', HOLDS_ID));
}

export async function changeTaskHolds(
  store: Store,
  workspace: string,
  change: (holds: TaskHold[]) => TaskHold[],
): Promise<void> {
  const row = { table: 'heads', id: HOLDS_ID } as const;
  for (let isWritten = false; !isWritten;) {
    const bytes = await readOne(store, workspace, row.table, row.id);
    const edit = { ...row, bytes: sealValue(change(parse(bytes)).slice(-MAX_HOLDS)) };
    isWritten = await store.write(workspace, [edit], { ...row, bytes });
  }
  announceOnce(logTopic(workspace));
}
