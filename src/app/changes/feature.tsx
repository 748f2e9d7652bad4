import type { ReactNode } from 'react';
import type { Feature } from '../features.ts';
import { useRun } from '../state/run.ts';
import { formatNumber } from '../ui/format.ts';

function ChangeCount(): ReactNode {
  const total = useRun((state) => state.last?.report.total ?? 0);
  return total > 0 && <span className="badge tone-info">{formatNumber(total)}</span>;
}

export default {
  panels: [
    {
      id: 'changes',
      title: 'Changes',
      pane: 'upper',
      order: 20,
      Badge: ChangeCount,
      load: () => import('./ChangesPanel.tsx'),
    },
  ],
} satisfies Feature;
