import { Braces, Eye, FilePlus, Play, Square } from 'lucide-react';
import type { Feature } from '../features.ts';
import { stopRunning, useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { EditorPane } from './EditorPane.tsx';
import { toggleArguments } from './arguments.ts';
import { newFile } from './file-actions.ts';
import { FILE_COMMANDS } from './file-commands.ts';
import { loadIntelligenceAtFirstMove } from './intelligence.ts';
import { loadEditor } from './load-editor.ts';
import { runEditor } from './run-editor.ts';

export default {
  editor: EditorPane,
  commands: [
    {
      id: 'run',
      title: 'Run',
      icon: Play,
      shortcut: 'Mod+Enter',
      control: { order: 10, look: 'main' },
      workbenchOnly: true,
      run: () => runEditor(false),
    },
    {
      id: 'preview',
      title: 'Preview',
      icon: Eye,
      shortcut: 'Mod+Shift+Enter',
      control: { order: 20, look: 'plain' },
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
      shortcut: 'Mod+Shift+X',
      control: { order: 50, look: 'busy' },
      workbenchOnly: true,
      unavailable: () => (useRun.getState().busySince === null ? 'Nothing is running.' : undefined),
      run: stopRunning,
    },
    {
      id: 'arguments',
      title: 'Show or hide query arguments',
      icon: Braces,
      workbenchOnly: true,
      run: toggleArguments,
    },
    { id: 'new-file', title: 'New file', icon: FilePlus, workbenchOnly: true, run: newFile },
    ...FILE_COMMANDS,
  ],
  start() {
    // A failure shows in the editor's place.
    loadEditor().then(loadIntelligenceAtFirstMove, () => {});
  },
} satisfies Feature;
