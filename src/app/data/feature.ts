import type { Feature } from '../features.ts';

const load = (): Promise<typeof import('./DataPanel.tsx')> => import('./DataPanel.tsx');

export default {
  panels: [{ id: 'data', title: 'Data', pane: 'upper', order: 40, large: true, load }],
  views: { data: load },
} satisfies Feature;
