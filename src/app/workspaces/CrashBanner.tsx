// The ways out of a workspace whose opening crashed. None of them builds its data in memory.
import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { forgetCrash } from '../../storage/crash-guard.ts';
import type { StorageFault } from '../../storage/faults.ts';
import { neighbour } from '../history/neighbour.ts';
import { showNotice } from '../state/notices.ts';
import { openWorkspace, unopenedLog, useWorkspace } from '../state/workspace.ts';
import { Banner } from '../ui/Banner.tsx';
import { WayOut } from './WayOut.tsx';
import { resetWorkspace } from './actions.ts';
import { saveWorkspaceFile } from './save-file.ts';

async function openAgain(): Promise<void> {
  const { id } = useWorkspace.getState().current!;
  forgetCrash(id);
  await openWorkspace(id);
}

async function goBack(): Promise<void> {
  const log = await unopenedLog();
  const target = neighbour(await log.history(), -1);
  if (target === undefined) return showNotice({ message: 'There is no run to undo.' });
  await log.travelTo(target);
  await openAgain();
  showNotice({ message: 'The last run is undone.', tone: 'success' });
}

export default function CrashBanner({ fault }: { fault: StorageFault }): ReactElement {
  return (
    <Banner
      tone="error"
      icon={TriangleAlert}
      actions={
        <>
          <WayOut action={openAgain}>Open anyway</WayOut>
          <WayOut action={goBack}>Go back one run</WayOut>
          <WayOut action={saveWorkspaceFile}>Download workspace</WayOut>
          <WayOut action={resetWorkspace}>Reset…</WayOut>
        </>
      }
    >
      {fault.message} So its data is not loaded, in case that is too much for this browser. Nothing
      is lost.
    </Banner>
  );
}
