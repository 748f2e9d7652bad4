import { Download, ListStart, Pencil, Trash2, WandSparkles } from 'lucide-react';
import type { Command } from '../features.ts';
import { toggleSetUp, useFiles } from '../state/files.ts';
import {
  deleteActiveFile,
  downloadActiveFile,
  formatActiveFile,
  renameActiveFile,
} from './file-actions.ts';

/** They are also the menu beside the files' tabs. */
export const FILE_COMMANDS: Command[] = [
  {
    id: 'format',
    title: 'Format code',
    icon: WandSparkles,
    shortcut: 'Shift+Alt+F',
    workbenchOnly: true,
    run: formatActiveFile,
  },
  {
    id: 'rename-file',
    title: 'Rename file…',
    icon: Pencil,
    workbenchOnly: true,
    run: renameActiveFile,
  },
  {
    id: 'set-up-file',
    get title(): string {
      return useFiles.getState().active?.setUp ? 'Unmark as set-up' : 'Mark as set-up';
    },
    icon: ListStart,
    workbenchOnly: true,
    run(): void {
      const { active } = useFiles.getState();
      if (active) toggleSetUp(active);
    },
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
];
