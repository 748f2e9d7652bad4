import { encodeWorkspaceFile, WORKSPACE_EXTENSION } from '../../storage/workspace-file.ts';
import { flushFiles } from '../state/files.ts';
import { currentContent } from '../state/workspace.ts';
import { download } from '../ui/transfer.ts';

/** Downloads the open workspace as one file. */
export async function saveWorkspaceFile(): Promise<void> {
  await flushFiles();
  const content = await currentContent();
  download(content.name + WORKSPACE_EXTENSION, encodeWorkspaceFile(content));
}
