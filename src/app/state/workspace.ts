import { create } from 'zustand';
import { toStorageError } from '../../storage/faults.ts';
import { MemoryStore } from '../../storage/memory-store.ts';
import { randomId } from '../../storage/store.ts';
import {
  encodeWorkspaceFile,
  WORKSPACE_EXTENSION,
  type WorkspaceContent,
} from '../../storage/workspace-file.ts';
import { WorkspaceFiles } from '../../storage/workspace-files.ts';
import { openWorkspaces, type WorkspaceInfo, type Workspaces } from '../../storage/workspaces.ts';
import { openLocalSession } from '../../worker/local-session.ts';
import { navigate } from '../router.ts';
import { download } from '../ui/transfer.ts';
import { attachFiles, flushFiles, unusedName, useFiles } from './files.ts';
import { messageOf, showFailure } from './notices.ts';
import { usePreferences, type WorkspaceView } from './preferences.ts';
import { SAMPLE_WORKSPACE } from './sample.ts';
import { currentSession, DEFAULT_SCOPE, setLocalSession, useSession } from './session.ts';

export interface NewWorkspace extends WorkspaceContent {
  scope?: string;
}

interface WorkspaceState {
  /** A scratch workspace lives in memory, is not in `stored`, and is gone when another opens. */
  current: { id: string; name: string; scratch: boolean } | null;
  stored: WorkspaceInfo[];
}

export const useWorkspace = create<WorkspaceState>(() => ({ current: null, stored: [] }));

let opening: Promise<Workspaces> | undefined;

export function storedWorkspaces(): Promise<Workspaces> {
  return (opening ??= openWorkspaces().then(async (workspaces) => {
    workspaces.subscribe(() => void refreshList(workspaces).catch(showFailure));
    await refreshList(workspaces);
    return workspaces;
  }));
}

async function refreshList(workspaces: Workspaces): Promise<void> {
  const stored = await workspaces.list();
  const { current } = useWorkspace.getState();
  const name = stored.find(({ id }) => id === current?.id)?.name;
  useWorkspace.setState({ stored, current: current && name ? { ...current, name } : current });
}

function rememberView(): void {
  const { current } = useWorkspace.getState();
  const { scope, remoteName } = useSession.getState();
  if (!current || current.scratch || remoteName !== null) return;
  const { active, args } = useFiles.getState();
  const { views } = usePreferences.getState();
  const view = { scope, activeFile: active?.id, args };
  usePreferences.setState({ views: { ...views, [current.id]: view } });
}

useSession.subscribe((now, before) => now.scope !== before.scope && rememberView());
useFiles.subscribe((now, before) => {
  if (now.active?.id !== before.active?.id || now.args !== before.args) rememberView();
});

function show(
  current: NonNullable<WorkspaceState['current']>,
  files: WorkspaceFiles,
  view: WorkspaceView,
): void {
  useWorkspace.setState({ current: null });
  setLocalSession(null, view.scope ?? DEFAULT_SCOPE);
  void attachFiles(files, view.activeFile, view.args);
  useWorkspace.setState({ current });
}

let lastOpening = 0;

/** The editor shows first, and the engine follows. A later call wins over this one. */
export async function openWorkspace(id: string): Promise<void> {
  const turn = ++lastOpening;
  const workspaces = await storedWorkspaces();
  const files = await workspaces.openFiles(id);
  await refreshList(workspaces);
  if (turn !== lastOpening) return files.close();
  const name = useWorkspace.getState().stored.find((info) => info.id === id)?.name ?? '';
  show({ id, name, scratch: false }, files, usePreferences.getState().views[id] ?? {});
  usePreferences.setState({ lastWorkspace: id });
  try {
    const session = await openLocalSession(workspaces.sourceOf(id));
    if (turn !== lastOpening) return session.close();
    setLocalSession(session, useSession.getState().scope);
    const fault = workspaces.fault ?? files.fault;
    if (fault) useSession.setState({ fault });
  } catch (error) {
    if (turn === lastOpening)
      useSession.setState({ fault: { kind: 'unavailable', message: messageOf(error) } });
  }
}

/** Stores a new workspace and opens it in the workbench. A name that is taken gets a number. */
export async function createWorkspace(content: NewWorkspace): Promise<void> {
  const id = await storeWorkspace(content);
  navigate();
  await openWorkspace(id);
}

async function storeWorkspace({ name, files, snapshot, scope }: NewWorkspace): Promise<string> {
  const workspaces = await storedWorkspaces();
  const { id } = await workspaces.create({
    name: unusedName(name, await workspaces.list()),
    files,
    snapshot,
  });
  usePreferences.setState(({ views }) => ({ views: { ...views, [id]: { scope } } }));
  return id;
}

/** Opens a workspace in memory, under a banner that offers to keep it. A bad snapshot rejects, and changes nothing. */
export async function openScratchWorkspace({
  name,
  files,
  snapshot,
  scope = DEFAULT_SCOPE,
}: NewWorkspace): Promise<void> {
  const session = await openLocalSession({ memory: true, snapshot });
  const id = randomId();
  const scratchFiles = await WorkspaceFiles.open(new MemoryStore(), id);
  for (const file of files) scratchFiles.add(file.name, file.text);
  lastOpening++;
  show({ id, name, scratch: true }, scratchFiles, { scope });
  setLocalSession(session, scope);
  void storedWorkspaces();
}

/** The open workspace's files and data. Without a working engine, only its files. */
export async function currentContent(): Promise<NewWorkspace> {
  await currentSession().catch(() => null);
  const { local, scope } = useSession.getState();
  const name = useWorkspace.getState().current?.name ?? SAMPLE_WORKSPACE.name;
  const snapshot = await local?.playground?.snapshot();
  return { name, files: useFiles.getState().files, snapshot, scope };
}

export async function keepScratchWorkspace(): Promise<void> {
  await createWorkspace(await currentContent());
}

/** Downloads the open workspace as one file. */
export async function saveWorkspaceFile(): Promise<void> {
  await flushFiles();
  const content = await currentContent();
  download(content.name + WORKSPACE_EXTENSION, encodeWorkspaceFile(content));
}

/** Opens the workspace that was used last, or on a first visit the sample. */
export async function openLastWorkspace(): Promise<void> {
  try {
    const workspaces = await storedWorkspaces();
    const choose = async (): Promise<string> => {
      const stored = await workspaces.list();
      const { lastWorkspace } = usePreferences.getState();
      const last = stored.find(({ id }) => id === lastWorkspace) ?? stored[0];
      return last?.id ?? storeWorkspace(SAMPLE_WORKSPACE);
    };
    // Two tabs that start together must not each make a sample. Plain HTTP has no locks.
    const locked = navigator.locks && !workspaces.fault;
    await openWorkspace(
      await (locked ? navigator.locks.request('thingsql:first-workspace', choose) : choose()),
    );
  } catch (error) {
    await openScratchWorkspace(SAMPLE_WORKSPACE);
    useSession.setState({ fault: toStorageError(error).fault });
  }
}
