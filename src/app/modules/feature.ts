import type { Feature } from '../features.ts';
import { startTrafficLog } from './traffic.ts';

export default {
  panels: [
    {
      id: 'modules',
      title: 'Modules',
      pane: 'lower',
      order: 30,
      load: () => import('./ModulesPanel.tsx'),
    },
  ],
  start: startTrafficLog,
} satisfies Feature;
