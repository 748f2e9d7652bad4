import { create } from 'zustand';
import { showPanel } from '../state/layout.ts';
import { useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';

/** The history entry that Changes shows in place of the last run. */
export const useInspected = create<{ entryId: number | null }>(() => ({ entryId: null }));

const forget = (): void => useInspected.setState({ entryId: null });
useRun.subscribe((now, before) => now.last !== before.last && forget());
useSession.subscribe((now, before) => now.session !== before.session && forget());

export function inspectEntry(entryId: number): void {
  useInspected.setState({ entryId });
  showPanel('changes');
}
