import type { ReactNode } from 'react';
import { formatNumber } from '../../base/counts.ts';
import type { Feature } from '../features.ts';
import { useRun } from '../state/run.ts';
import { replacedScope } from './replacement.ts';

function ChangeCount(): ReactNode {
  const report = useRun((state) => state.last?.report);
  if (!report?.total) return null;
  return (
    <span className="badge tone-info">
      {replacedScope(report) ? 'all' : formatNumber(report.total)}
    </span>
  );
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
