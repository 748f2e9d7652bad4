import { FastForward } from 'lucide-react';
import type { Feature } from '../features.ts';
import { useSession } from '../state/session.ts';
import { CLOCK_JUMPS, jumpAhead } from './clock.ts';

export default {
  panels: [
    {
      id: 'explorer',
      title: 'Explorer',
      pane: 'side',
      order: 10,
      load: () => import('./Explorer.tsx'),
    },
  ],
  commands: CLOCK_JUMPS.map(({ label, seconds }) => ({
    id: `clock ${seconds}`,
    title: `Move the clock ahead ${label}`,
    icon: FastForward,
    workbenchOnly: true,
    unavailable: () =>
      useSession.getState().remoteName === null ? undefined : 'A real node keeps its own time.',
    run: () => jumpAhead(seconds),
  })),
} satisfies Feature;
