import { shortScopeName, tryParseScopeName } from '../../language/scope-name.ts';
import { decodeShareFragment } from '../../storage/share-link.ts';
import { closeDialog } from '../state/layout.ts';
import { DEFAULT_SCOPE } from '../state/session.ts';
import { openScratchWorkspace, useWorkspace } from '../state/workspace.ts';

/** Opens a link's files and data in memory, apart from the user's own work, and runs nothing. */
export async function openShareLink(fragment: string): Promise<void> {
  try {
    const { files, active, scope, data } = await decodeShareFragment(fragment);
    if (useWorkspace.getState().current) closeDialog();
    await openScratchWorkspace({
      name: 'Shared link',
      files,
      active,
      snapshot: data,
      scope: tryParseScopeName(scope) ? shortScopeName(scope) : DEFAULT_SCOPE,
    });
  } catch (error) {
    forget(fragment);
    throw error;
  }

  // The address keeps the link for a reload, but only as long as its workspace is the open one.
  const { id } = useWorkspace.getState().current!;
  const unsubscribe = useWorkspace.subscribe(({ current }) => {
    if (!current || current.id === id) return;
    unsubscribe();
    if (!current.scratch) forget(fragment);
  });
}

function forget(fragment: string): void {
  if (location.hash === fragment)
    history.replaceState(null, '', location.pathname + location.search);
}
