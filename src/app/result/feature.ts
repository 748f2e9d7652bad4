import type { Feature } from '../features.ts';
import { ResultPanel } from './ResultPanel.tsx';

export default {
  panels: [
    {
      id: 'result',
      title: 'Result',
      pane: 'upper',
      order: 10,
      load: async () => ({ default: ResultPanel }),
    },
  ],
} satisfies Feature;
