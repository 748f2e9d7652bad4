import { showNotice } from '../state/notices.ts';
import { useRun } from '../state/run.ts';
import { currentSession, refreshSoon, useSession } from '../state/session.ts';
import { neighbour } from './neighbour.ts';

export const NO_UNDO_ON_A_NODE = 'Undo is off on a real node: ThingsDB cannot take a change back.';

export function whyNoStep(step: -1 | 1): string | undefined {
  const { remoteName, history } = useSession.getState();
  if (remoteName !== null) return NO_UNDO_ON_A_NODE;
  if (history && neighbour(history, step) !== undefined) return undefined;
  if (!history) return 'The workspace is not open yet.';
  return step < 0 ? 'There is no run to undo.' : 'There is no run to redo.';
}

export async function travelTo(entryId: number): Promise<void> {
  await (await currentSession()).playground?.travelTo(entryId);
  // The result and the changes on screen belong to a state that is no longer in effect.
  useRun.setState({ last: null });
  refreshSoon();
}

let stepping: Promise<unknown> = Promise.resolve();

/** Steps wait for each other and ask for the history anew, so quick presses each count once. */
export function takeStep(step: -1 | 1): Promise<void> {
  const taken = stepping.then(async () => {
    const history = await (await currentSession()).playground?.history();
    const target = history && neighbour(history, step);
    if (target === undefined) return;
    await travelTo(target);
    showNotice({
      message: step < 0 ? 'The run is undone.' : 'The run is redone.',
      tone: 'success',
    });
  });
  stepping = taken.catch(() => {});
  return taken;
}
