import type { Feature } from '../features.ts';
import { PythonProgress } from './PythonProgress.tsx';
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
  banners: [PythonProgress],
  start: startTrafficLog,
} satisfies Feature;
