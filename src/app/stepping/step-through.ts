// Stepping in the workbench.
import type { StartingState } from '../../protocol/stepping.ts';
import type { Playground } from '../../worker/session.ts';
import { freshState, presentState, stateBeforeFailure } from '../../worker/starting-state.ts';
import { codeToRun } from '../code/run-editor.ts';
import { setUpFiles, useFiles } from '../state/files.ts';
import { closePanel, showPanel, useLayout } from '../state/layout.ts';
import { useRun, type RunOrigin } from '../state/run.ts';
import { currentSession, useSession } from '../state/session.ts';
import { Stepping, type Subject } from './stepping.ts';

export const workbenchStepping = new Stepping();

export function stopStepping(): void {
  workbenchStepping.close();
  workbenchStepping.store.setState({ marks: [] });
  closePanel('steps');
}

useSession.subscribe(
  (now, before) => before.session && now.session !== before.session && stopStepping(),
);
// A run keeps Changes or Schema in view, but it changes nothing that Steps shows.
useRun.subscribe((now, before) => {
  const isShown = useLayout.getState().recentPanels[0] === 'steps';
  if (isShown && now.last && now.last !== before.last) showPanel('result');
});

async function playground(): Promise<Playground> {
  return (await currentSession()).playground!;
}

function record(subject: Subject): Promise<void> {
  showPanel('steps');
  return workbenchStepping.record(subject);
}

function loadFresh(scope: string, { fileId }: RunOrigin): Subject['loadState'] {
  const setUp = setUpFiles(useFiles.getState().files);
  const own = setUp.findIndex(({ id }) => id === fileId);
  const texts = (own < 0 ? setUp : setUp.slice(0, own)).map(({ text }) => text);
  return async () => freshState(await playground(), scope, texts);
}

/** Records what Run would run now. */
export async function stepThroughEditor(isFresh = false): Promise<void> {
  const wanted = codeToRun();
  if (!wanted) return;
  const { code, vars, origin } = wanted;
  const { scope } = useSession.getState();
  await record({
    request: { scope, code, vars },
    loadState: isFresh ? loadFresh(scope, origin) : async () => presentState(await playground()),
    opensAt: 'start',
    offset: origin.offset,
    isFresh,
  });
}

/** Records the run that has just failed once more, on the data that it started with. */
export function stepToError(): Promise<void> {
  const { request, report, preview, origin, isIndirect } = useRun.getState().last!;
  const loadEarlier = async (): Promise<StartingState> =>
    report.total > 0 && !preview
      ? stateBeforeFailure(await playground(), request)
      : presentState(await playground());
  return record({
    request,
    // Run fresh and Apply schema both run the file on an empty collection.
    loadState: isIndirect ? loadFresh(request.scope, origin!) : loadEarlier,
    opensAt: 'error',
    offset: origin?.offset ?? 0,
    hasFailed: true,
    isFresh: isIndirect,
  });
}
