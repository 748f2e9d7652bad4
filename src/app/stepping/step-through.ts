// Stepping in the workbench.
import type { Playground } from '../../worker/session.ts';
import { presentState, stateBeforeFailure } from '../../worker/starting-state.ts';
import { codeToRun } from '../code/run-editor.ts';
import { closePanel, showPanel, useLayout } from '../state/layout.ts';
import { useRun } from '../state/run.ts';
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

/** Records what Run would run now. */
export async function stepThroughEditor(): Promise<void> {
  const wanted = codeToRun();
  if (!wanted) return;
  const { code, vars, origin } = wanted;
  await record({
    request: { scope: useSession.getState().scope, code, vars },
    loadState: async () => presentState(await playground()),
    opensAt: 'start',
    offset: origin.offset,
  });
}

/** Records the run that has just failed once more, on the data that it started with. */
export function stepToError(): Promise<void> {
  const { request, report, preview, origin } = useRun.getState().last!;
  const hasChangedData = report.total > 0 && !preview;
  return record({
    request,
    loadState: async () =>
      hasChangedData
        ? stateBeforeFailure(await playground(), request)
        : presentState(await playground()),
    opensAt: 'error',
    offset: origin?.offset ?? 0,
  });
}
