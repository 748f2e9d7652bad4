import {
  Braces,
  Download,
  Eye,
  FilePlus,
  Pencil,
  Play,
  Square,
  Trash2,
  WandSparkles,
} from 'lucide-react';
import type { Feature } from '../features.ts';
import { stopRunning, useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { toggleArguments } from './arguments.ts';
import {
  deleteActiveFile,
  downloadActiveFile,
  formatActiveFile,
  newFile,
  renameActiveFile,
} from './file-actions.ts';
import { loadIntelligenceAtFirstMove } from './intelligence.ts';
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
      shortcut: 'Mod+Shift+X',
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
    {
      id: 'format',
      title: 'Format code',
      icon: WandSparkles,
      shortcut: 'Shift+Alt+F',
      workbenchOnly: true,
      run: formatActiveFile,
    },
    { id: 'new-file', title: 'New file', icon: FilePlus, workbenchOnly: true, run: newFile },
    {
      id: 'rename-file',
      title: 'Rename file…',
      icon: Pencil,
      workbenchOnly: true,
      run: renameActiveFile,
    },
    {
      id: 'download-file',
      title: 'Download file',
      icon: Download,
      workbenchOnly: true,
      run: downloadActiveFile,
    },
    {
      id: 'delete-file',
      title: 'Delete file…',
      icon: Trash2,
      workbenchOnly: true,
      run: deleteActiveFile,
    },
  ],
  start: loadIntelligenceAtFirstMove,
} satisfies Feature;
