import { Copy, Download, Eraser, FolderOpen, FolderPlus, Pencil, Save, Trash2 } from 'lucide-react';
import { requestPersistence } from '../../storage/workspaces.ts';
import type { Feature } from '../features.ts';
import { useRun } from '../state/run.ts';
import { hasUnsavedWork, keepScratchWorkspace, useWorkspace } from '../state/workspace.ts';
import { chooseFiles, FileIntake } from './FileIntake.tsx';
import { StorageBanner } from './StorageBanner.tsx';
import {
  deleteWorkspace,
  duplicateWorkspace,
  newWorkspace,
  renameWorkspace,
  resetWorkspace,
} from './actions.ts';
import { saveWorkspaceFile, sayWhetherSaved } from './save-file.ts';

function unlessStored(): string | undefined {
  return useWorkspace.getState().current?.scratch === false
    ? undefined
    : 'Keep this scratch workspace first.';
}

function unlessScratch(): string | undefined {
  return useWorkspace.getState().current?.scratch ? undefined : 'This workspace is already kept.';
}

function guardWork(): void {
  addEventListener('beforeunload', (event) => hasUnsavedWork() && event.preventDefault());
  // Firefox puts this to the user, so it waits until there is something to keep.
  const unsubscribe = useRun.subscribe(({ last }) => {
    if (!last?.report.total || last.preview || unlessStored()) return;
    unsubscribe();
    void requestPersistence();
  });
}

const onStored = { workbenchOnly: true, unavailable: unlessStored };

export default {
  commands: [
    {
      id: 'new-workspace',
      title: 'New workspace…',
      icon: FolderPlus,
      menu: 100,
      run: newWorkspace,
    },
    {
      id: 'open-file',
      title: 'Open a file…',
      icon: FolderOpen,
      menu: 160,
      shortcut: 'Mod+O',
      run: chooseFiles,
    },
    { id: 'save', title: 'Save', icon: Save, shortcut: 'Mod+S', run: sayWhetherSaved },
    {
      id: 'save-workspace',
      title: 'Save workspace to a file',
      icon: Download,
      menu: 170,
      workbenchOnly: true,
      run: saveWorkspaceFile,
    },
    {
      id: 'keep-workspace',
      title: 'Keep as a workspace',
      icon: Save,
      menu: 900,
      workbenchOnly: true,
      unavailable: unlessScratch,
      run: keepScratchWorkspace,
    },
    {
      id: 'rename-workspace',
      title: 'Rename workspace…',
      icon: Pencil,
      menu: 910,
      ...onStored,
      run: renameWorkspace,
    },
    {
      id: 'duplicate-workspace',
      title: 'Duplicate workspace…',
      icon: Copy,
      menu: 920,
      ...onStored,
      run: duplicateWorkspace,
    },
    {
      id: 'reset-workspace',
      title: 'Reset workspace…',
      icon: Eraser,
      menu: 930,
      ...onStored,
      run: resetWorkspace,
    },
    {
      id: 'delete-workspace',
      title: 'Delete workspace…',
      icon: Trash2,
      menu: 940,
      ...onStored,
      run: deleteWorkspace,
    },
  ],
  banners: [StorageBanner, FileIntake],
  start: guardWork,
} satisfies Feature;
