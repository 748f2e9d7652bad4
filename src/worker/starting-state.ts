// The data on which a run is recorded.
import { outcomeOf } from '../protocol/outcome.ts';
import type { StartingState } from '../protocol/stepping.ts';
import { readStateAt } from '../storage/unopened-log.ts';
import { splitSnapshot } from '../storage/envelope.ts';
import { IndexedDbStore } from '../storage/indexeddb-store.ts';
import { openLocalSession } from './local-session.ts';
import type { Playground, RunRequest } from './session.ts';

export async function presentState(playground: Playground): Promise<StartingState> {
  return { chunks: splitSnapshot(await playground.snapshot()), records: [] };
}

/** ThingsDB has no rollback, so a run that failed after a change would not get as far again. */
export async function stateBeforeFailure(
  playground: Playground,
  { code }: RunRequest,
): Promise<StartingState> {
  const { entries, earliest } = await playground.history();
  const at = entries.findLastIndex(({ failed, label }) => failed && code.trim().startsWith(label));
  if (at < 0) return presentState(playground);
  const { store = new IndexedDbStore(), workspaceId } = playground.source();
  return readStateAt(store, workspaceId, entries[at - 1]?.id ?? earliest);
}

/** As Run fresh starts: the collection is emptied, and the set-up files have run. */
export async function freshState(
  playground: Playground,
  scope: string,
  setUp: string[],
): Promise<StartingState> {
  const copy = await openLocalSession({ memory: true, snapshot: await playground.snapshot() });
  try {
    const { reply } = await copy.playground!.runFresh(setUp, { scope, code: 'nil' });
    const { error } = outcomeOf(reply);
    if (error) throw new Error(`The set-up failed: ${error.message}`);
    return await presentState(copy.playground!);
  } finally {
    copy.close();
  }
}
