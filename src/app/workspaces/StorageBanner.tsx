import { FlaskConical, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { StorageFault } from '../../storage/faults.ts';
import { useRoute } from '../router.ts';
import { useSession } from '../state/session.ts';
import {
  continueInMemory,
  keepScratchWorkspace,
  useFault,
  useWorkspace,
} from '../state/workspace.ts';
import { Banner } from '../ui/Banner.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { download } from '../ui/transfer.ts';
import { WayOut } from './WayOut.tsx';
import { saveWorkspaceFile } from './save-file.ts';

const loadCrashBanner = (): Promise<typeof import('./CrashBanner.tsx')> =>
  import('./CrashBanner.tsx');

const ADVICE: Partial<Record<StorageFault['kind'], string>> = {
  full: 'Deleting a workspace makes room.',
  blocked: 'Close the other tabs of this site or allow it to store data, then reload.',
};

async function downloadRawStorage(): Promise<void> {
  const { RESCUE_FILE_NAME, rescueStorage } = await import('../../storage/rescue.ts');
  download(RESCUE_FILE_NAME, await rescueStorage(), 'application/json');
}

function FaultBanner({ fault: { kind, message } }: { fault: StorageFault }): ReactElement {
  return (
    <Banner
      tone="error"
      icon={TriangleAlert}
      actions={
        <>
          <WayOut action={continueInMemory}>Continue in memory</WayOut>
          <WayOut action={saveWorkspaceFile}>Download workspace</WayOut>
          {(kind === 'damaged' || kind === 'newer-version') && (
            <WayOut action={downloadRawStorage}>Download all stored data</WayOut>
          )}
          <WayOut action={async () => location.reload()}>Reload</WayOut>
        </>
      }
    >
      {message} {ADVICE[kind]}
    </Banner>
  );
}

/** Says so whenever work is not being saved, and offers the ways out. */
export function StorageBanner(): ReactNode {
  const fault = useFault();
  const hasVanished = useWorkspace((state) => state.current?.hasVanished);
  const remote = useSession((state) => state.remoteName !== null);
  const scratch = useWorkspace((state) => state.current?.scratch);
  const canStore = useWorkspace((state) => state.canStore);
  const inWorkbench = useRoute((state) => state.path.length === 0);
  if (fault?.kind === 'crashed') return <Lazy load={loadCrashBanner} props={{ fault }} />;
  if (fault) return <FaultBanner fault={fault} />;
  if ((!scratch && canStore) || remote || !inWorkbench) return null;
  return (
    <Banner
      tone={hasVanished ? 'error' : 'info'}
      icon={hasVanished ? TriangleAlert : FlaskConical}
      actions={
        <>
          {canStore && (
            <WayOut action={keepScratchWorkspace}>
              {hasVanished ? 'Store it again' : 'Keep as a workspace'}
            </WayOut>
          )}
          <WayOut action={saveWorkspaceFile}>Download workspace</WayOut>
        </>
      }
    >
      {hasVanished
        ? 'This workspace is no longer in the browser’s storage: it was deleted, or the site’s data was cleared. This tab may have the last copy.'
        : 'This is a scratch workspace. It is in memory only, and is gone when you close the tab.'}
    </Banner>
  );
}
