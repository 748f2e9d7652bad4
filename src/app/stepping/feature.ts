import { Footprints } from 'lucide-react';
import type { Feature } from '../features.ts';
import { useSession } from '../state/session.ts';

export default {
  panels: [
    {
      id: 'steps',
      title: 'Steps',
      pane: 'upper',
      order: 90,
      large: true,
      transient: true,
      load: () => import('./StepsPanel.tsx'),
    },
  ],
  commands: [
    {
      id: 'step-through',
      title: 'Step through',
      icon: Footprints,
      runMenu: 30,
      workbenchOnly: true,
      unavailable: () =>
        useSession.getState().remoteName === null
          ? undefined
          : 'A real node cannot record a run. Disconnect to step through it here.',
      async run(from) {
        const { stepThroughEditor, stepToError } = await import('./step-through.ts');
        await (from === 'result' ? stepToError() : stepThroughEditor());
      },
    },
  ],
} satisfies Feature;
