import type { Feature } from '../features.ts';

export default {
  panels: [
    {
      id: 'data',
      title: 'Data',
      pane: 'upper',
      order: 40,
      large: true,
      load: () => import('./DataPanel.tsx'),
    },
  ],
} satisfies Feature;
