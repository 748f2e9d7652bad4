import type { ReactNode } from 'react';
import { formatNumber } from '../../base/counts.ts';
import type { Feature } from '../features.ts';
import { startEventLog, useEvents } from './event-log.ts';

function UnseenCount(): ReactNode {
  const unseen = useEvents((state) => state.unseen);
  return unseen > 0 && <span className="badge tone-info">{formatNumber(unseen)}</span>;
}

export default {
  panels: [
    {
      id: 'events',
      title: 'Events',
      pane: 'lower',
      order: 20,
      Badge: UnseenCount,
      load: () => import('./EventsPanel.tsx'),
    },
  ],
  start: startEventLog,
} satisfies Feature;
