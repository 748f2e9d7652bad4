import { encodeWorkspaceFile, WORKSPACE_EXTENSION } from '../../storage/workspace-file.ts';
import { flushFiles, useFiles } from '../state/files.ts';
import { showNotice } from '../state/notices.ts';
import { currentContent, useWorkspace } from '../state/workspace.ts';
import { download } from '../ui/transfer.ts';

/** Downloads the open workspace as one file. */
export async function saveWorkspaceFile(): Promise<void> {
  await flushFiles();
  const content = await currentContent();
  download(content.name + WORKSPACE_EXTENSION, encodeWorkspaceFile(content));
}

/** For Ctrl+S. Text is saved as it is typed, so there is only the truth to tell. */
export async function sayWhetherSaved(): Promise<void> {
  await flushFiles();
  const { current, canStore } = useWorkspace.getState();
  const isSaved = canStore && !current?.scratch && !useFiles.getState().fault;
  showNotice(
    isSaved
      ? { message: 'Your text is saved. That happens as you type.', tone: 'success' }
      : {
          message: 'This workspace is not saved. Download it, or keep it, before you leave.',
          tone: 'warning',
        },
  );
}
