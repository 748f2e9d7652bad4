import { create } from 'zustand';
import type { StorageFault } from '../../storage/faults.ts';
import type { WorkspaceFile, WorkspaceFiles } from '../../storage/workspace-files.ts';

interface FilesState {
  files: WorkspaceFile[];
  /** The file in the editor. Undefined only while there are no files. */
  active: WorkspaceFile | undefined;
  /** The query arguments, as typed. */
  args: string;
  /** Whether a file was changed in this tab since the workspace opened. */
  edited: boolean;
  /** Why text is not being saved, if so. */
  fault: StorageFault | null;
}

export const useFiles = create<FilesState>(() => ({
  files: [],
  active: undefined,
  args: '',
  edited: false,
  fault: null,
}));

let source: WorkspaceFiles | undefined;
let unsubscribe = (): void => {};

function publish(activeId = useFiles.getState().active?.id): void {
  const files = source?.list() ?? [];
  useFiles.setState({ files, active: files.find(({ id }) => id === activeId) ?? files[0] });
}

function publishEdit(activeId?: number): void {
  useFiles.setState({ edited: true });
  publish(activeId);
}

/** Shows another workspace's files, and closes the previous ones once they are saved. */
export async function attachFiles(
  files: WorkspaceFiles,
  activeId?: number,
  args = '',
): Promise<void> {
  const previous = source;
  unsubscribe();
  source = files;
  unsubscribe = files.subscribe((event) => {
    if (event.kind === 'changed') publish();
    else useFiles.setState({ fault: files.fault });
  });
  useFiles.setState({ args, edited: false, fault: files.fault });
  publish(activeId);
  await previous?.close();
}

export async function flushFiles(): Promise<void> {
  await source?.flush();
}

/** Looks at storage again, which shows whether the workspace is still there. */
export function recheckFiles(): void {
  void source?.sync();
}

export function selectFile(id: number): void {
  publish(id);
}

export function writeFile(id: number, text: string): void {
  source?.write(id, text);
  publishEdit();
}

export function renameFile(id: number, name: string): void {
  source?.rename(id, name);
  publishEdit();
}

/** The files that Run fresh runs first, in the order in which they were marked. */
export function setUpFiles(files: WorkspaceFile[]): WorkspaceFile[] {
  return files.filter(({ setUp }) => setUp).sort((a, b) => a.setUp! - b.setUp!);
}

export function toggleSetUp({ id, setUp }: WorkspaceFile): void {
  const last = setUpFiles(useFiles.getState().files).at(-1)?.setUp ?? 0;
  source?.markAsSetUp(id, setUp ? undefined : last + 1);
  publishEdit();
}

export function removeFile(id: number): void {
  source?.remove(id);
  publishEdit();
}

/** `name`, or `name 2`, `name 3` and so on, before any extension. */
export function unusedName(name: string, taken: { name: string }[]): string {
  const [, stem, extension = ''] = /^(.*?)(\.ti)?$/s.exec(name)!;
  let candidate = name;
  for (let n = 2; taken.some((other) => other.name === candidate); n++)
    candidate = `${stem} ${n}${extension}`;
  return candidate;
}

/** Adds a file and shows it. A name that is taken gets a number. */
export function addFile(name: string, text = ''): void {
  publishEdit(source?.add(unusedName(name, useFiles.getState().files), text).id);
}

/** Adds code to the end of the file with this name, which is made if needed, and shows the file. */
export function appendToFile(name: string, code: string): void {
  const file = useFiles.getState().files.find((other) => other.name === name);
  const addition = `${code.trimEnd()}\n`;
  if (!file) return addFile(name, addition);
  const separator = file.text === '' || file.text.endsWith('\n') ? '' : '\n';
  source?.write(file.id, file.text + separator + addition);
  publishEdit(file.id);
}
