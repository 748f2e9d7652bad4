import { Redo2, Undo2 } from 'lucide-react';
import type { Feature } from '../features.ts';
import { takeStep, whyNoStep } from './travel.ts';

export default {
  panels: [
    {
      id: 'history',
      title: 'History',
      pane: 'lower',
      order: 10,
      load: () => import('./HistoryPanel.tsx'),
    },
  ],
  commands: [
    {
      id: 'undo',
      title: 'Undo run',
      icon: Undo2,
      shortcut: 'Mod+Alt+Z',
      control: { order: 30, look: 'compact' },
      workbenchOnly: true,
      unavailable: () => whyNoStep(-1),
      run: () => takeStep(-1),
    },
    {
      id: 'redo',
      title: 'Redo',
      icon: Redo2,
      shortcut: 'Mod+Alt+Y',
      control: { order: 40, look: 'icon' },
      workbenchOnly: true,
      unavailable: () => whyNoStep(1),
      run: () => takeStep(1),
    },
  ],
} satisfies Feature;
