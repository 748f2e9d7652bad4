// The files whose definitions count, and a way to their lines.
import { tryOutline } from '../../../evolution/wanted/outline.ts';
import type { WorkspaceFile } from '../../../storage/workspace-files.ts';
import { revealInFile } from '../../code/current-editor.ts';
import { setUpFiles, useFiles } from '../../state/files.ts';

/** The set-up files in their order, and then the open file unless it is one of them. */
export function sourceFiles(): WorkspaceFile[] {
  const { files, active } = useFiles.getState();
  return [...setUpFiles(files), ...(active && !active.setUp ? [active] : [])];
}

/** A quick test, which may say yes wrongly. */
export function mayDefine({ text }: { text: string }): boolean {
  return /_(type|enum|procedure)\b/.test(text);
}

/** The file that defines this path, and where. The open file goes first, then the set-up files. */
export function findDefinition(path: string): { file: WorkspaceFile; offset: number } | undefined {
  for (const file of new Set([...sourceFiles().reverse(), ...useFiles.getState().files])) {
    const spot = mayDefine(file) && tryOutline(file.text).spots.get(path);
    if (spot) return { file, offset: spot.name.start };
  }
  return undefined;
}

export function goToDefinition(path: string): void {
  const found = findDefinition(path);
  if (found) revealInFile(found.file.id, found.offset);
}

export function fileNames(files: WorkspaceFile[]): string {
  return new Intl.ListFormat('en-GB').format(files.map(({ name }) => name));
}
