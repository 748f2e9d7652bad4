// Data that is too much for this browser crashes the tab as it is read, and would do so at every
// visit. So an opening leaves a mark in localStorage until it is over, or the page closes in peace.
import { StorageError } from './faults.ts';
import { withLocalStorage } from './local-storage.ts';
import { withLock } from './tabs.ts';

/** Another tab's removal of its mark can arrive a little after its lock is free. */
const SETTLE_MS = 200;

const markOf = (workspace: string): string => `thingsql:opening:${workspace}`;

export function forgetCrash(workspace: string): void {
  withLocalStorage((storage) => storage.removeItem(markOf(workspace)));
}

/** Rejects with the fault `crashed`, and does not call `open`, when the last opening never ended. */
export function unlessLastCrashed<T>(workspace: string, open: () => Promise<T>): Promise<T> {
  const isMarked = (): unknown => withLocalStorage((storage) => storage.getItem(markOf(workspace)));
  return withLock(`opening:${workspace}`, false, async (isOnlyOpener) => {
    if (!isOnlyOpener) return open();
    if (isMarked()) await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (isMarked()) throw new StorageError('crashed');
    const unmark = (): void => forgetCrash(workspace);
    withLocalStorage((storage) => storage.setItem(markOf(workspace), 'yes'));
    addEventListener('pagehide', unmark);
    try {
      return await open();
    } finally {
      removeEventListener('pagehide', unmark);
      unmark();
    }
  });
}
