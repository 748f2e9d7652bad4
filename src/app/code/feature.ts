import { Eye, Play, Square } from 'lucide-react';
import type { Feature } from '../features.ts';
import { stopRunning, useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { runEditor } from './run-editor.ts';

export default {
  commands: [
    {
      id: 'run',
      title: 'Run',
      icon: Play,
      shortcut: 'Mod+Enter',
      workbenchOnly: true,
      run: () => runEditor(false),
    },
    {
      id: 'preview',
      title: 'Preview',
      icon: Eye,
      shortcut: 'Mod+Shift+Enter',
      workbenchOnly: true,
      unavailable: () =>
        useSession.getState().remoteName === null
          ? undefined
          : 'Preview is off on a real node: ThingsDB keeps whatever a query changes.',
      run: () => runEditor(true),
    },
    {
      id: 'stop',
      title: 'Stop',
      icon: Square,
      shortcut: 'Mod+.',
      workbenchOnly: true,
      unavailable: () => (useRun.getState().busySince === null ? 'Nothing is running.' : undefined),
      run: stopRunning,
    },
  ],
} satisfies Feature;
