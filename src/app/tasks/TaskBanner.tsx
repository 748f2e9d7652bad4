import type { ReactNode } from 'react';
import { useRoute } from '../router.ts';
import { useSession } from '../state/session.ts';
import { Lazy } from '../ui/Lazy.tsx';

const load = (): Promise<typeof import('./TaskTrouble.tsx')> => import('./TaskTrouble.tsx');

export function TaskBanner(): ReactNode {
  const hasNews = useSession(
    ({ slowTask, status, remoteName }) =>
      remoteName === null && !!(slowTask ?? status?.heldTasks.length),
  );
  const inWorkbench = useRoute((state) => state.path.length === 0);
  return hasNews && inWorkbench && <Lazy load={load} props={{}} />;
}
