import { create } from 'zustand';
import { provideScope } from '../../protocol/provide-scope.ts';
import { unlessLastCrashed } from '../../storage/crash-guard.ts';
import { StorageError, toStorageError, type StorageFault } from '../../storage/faults.ts';
import { MemoryStore } from '../../storage/memory-store.ts';
import { randomId } from '../../storage/store.ts';
import type { UnopenedLog } from '../../storage/unopened-log.ts';
import type { WorkspaceContent } from '../../storage/workspace-file.ts';
import { WorkspaceFiles } from '../../storage/workspace-files.ts';
import { openWorkspaces, type WorkspaceInfo, type Workspaces } from '../../storage/workspaces.ts';
import { openLocalSession } from '../../worker/local-session.ts';
import { navigate } from '../router.ts';
import { attachFiles, flushFiles, recheckFiles, unusedName, useFiles } from './files.ts';
import { messageOf, showFailure, showNotice } from './notices.ts';
import { usePreferences, type WorkspaceView } from './preferences.ts';
import { stopRunning, useRun } from './run.ts';
import { SAMPLE_WORKSPACE } from './sample.ts';
import {
  currentSession,
  DEFAULT_SCOPE,
  refreshSoon,
  setLocalSession,
  useSession,
} from './session.ts';

export interface NewWorkspace extends WorkspaceContent {
  scope?: string;
  /** The index of the file to show. */
  active?: number;
}

interface OpenWorkspace {
  id: string;
  name: string;
  /** A scratch workspace lives in memory, and is not among the stored ones. */
  scratch: boolean;
  /** It was stored, until that storage was cleared or another tab deleted it. */
  hasVanished?: boolean;
}

interface WorkspaceState {
  current: OpenWorkspace | null;
  stored: WorkspaceInfo[];
  /** False when the browser gives no storage, so that even `stored` lasts only as long as the page. */
  canStore: boolean;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  current: null,
  stored: [],
  canStore: true,
}));

let opening: Promise<Workspaces> | undefined;

export function storedWorkspaces(): Promise<Workspaces> {
  return (opening ??= openWorkspaces().then((workspaces) => {
    workspaces.subscribe(() => void refreshList(workspaces).catch(showFailure));
    return workspaces;
  }));
}

async function refreshList(workspaces: Workspaces): Promise<void> {
  const stored = await workspaces.list();
  const { current } = useWorkspace.getState();
  const name = stored.find(({ id }) => id === current?.id)?.name;
  useWorkspace.setState({
    stored,
    canStore: !workspaces.fault,
    current: current && name ? { ...current, name } : current,
  });
  if (current && !name && !current.scratch) recheckFiles();
}

function rememberView(): void {
  const { current } = useWorkspace.getState();
  const { scope, remoteName } = useSession.getState();
  if (!current || current.scratch || remoteName !== null) return;
  const { active, args } = useFiles.getState();
  const view = { scope, activeFile: active?.id, args };
  usePreferences.setState(({ views }) => ({ views: { ...views, [current.id]: view } }));
}

useSession.subscribe((now, before) => now.scope !== before.scope && rememberView());
useFiles.subscribe((now, before) => {
  if (now.active?.id !== before.active?.id || now.args !== before.args) rememberView();
});

function show(current: OpenWorkspace, files: WorkspaceFiles, view: WorkspaceView): void {
  const { scope } = useSession.getState();
  const wasChosenEarly = !useWorkspace.getState().current && scope !== DEFAULT_SCOPE;
  useWorkspace.setState({ current: null });
  setLocalSession(null, wasChosenEarly ? scope : (view.scope ?? DEFAULT_SCOPE));
  void attachFiles(files, view.activeFile, view.args);
  useWorkspace.setState({ current });
  if (wasChosenEarly) rememberView();
}

/** Resolves once there is a workspace on screen. Its engine may still be on its way. */
export function workspaceShown(): Promise<void> {
  return new Promise((resolve) => {
    if (useWorkspace.getState().current) return resolve();
    const unsubscribe = useWorkspace.subscribe(({ current }) => {
      if (!current) return;
      unsubscribe();
      // After React has drawn it, so that the editor is there.
      setTimeout(resolve);
    });
  });
}

/** What is on screen may be the last copy, and Stop would start again from nothing: move it to memory. */
function keepVanishedWorkspace(): void {
  const { current } = useWorkspace.getState();
  if (!current) return;
  useWorkspace.setState({ current: { ...current, scratch: true, hasVanished: true } });
  recheckFiles();
  useSession.setState({ fault: null });
  useSession.getState().local?.playground?.continueInMemory().catch(showFailure);
}

useSession.subscribe(({ fault }) => fault?.kind === 'gone' && keepVanishedWorkspace());
useFiles.subscribe(
  ({ fault }, before) =>
    fault !== before.fault && fault?.kind === 'gone' && keepVanishedWorkspace(),
);

/** Why the data or the text is not being saved. A workspace that has vanished is a scratch one instead. */
export function useFault(): StorageFault | null {
  const ofData = useSession((state) => state.fault);
  const ofText = useFiles((state) => state.fault);
  return [ofData, ofText].find((fault) => fault && fault.kind !== 'gone') ?? null;
}

/** Whether opening another workspace would lose something that the user made. */
function isOnlyCopy(): boolean {
  const { current } = useWorkspace.getState();
  const { edited, fault } = useFiles.getState();
  if (!current?.scratch) return edited && fault !== null;
  return edited || !!current.hasVanished || !!useSession.getState().history?.entries.length;
}

/** Whether closing the page now would lose something that the user made. */
export function hasUnsavedWork(): boolean {
  const { history } = useSession.getState();
  const isUsed = useFiles.getState().edited || !!history?.entries.length;
  return isOnlyCopy() || (isUsed && !useWorkspace.getState().canStore);
}

/** Leaving unsaved work asks nothing first, but can be taken back. */
async function offerUnsavedBack(): Promise<void> {
  await flushFiles();
  if (!isOnlyCopy()) return;
  if (useRun.getState().busySince !== null) await stopRunning();
  const content = await currentContent();
  // Where storage is what failed, memory is the place left for them.
  const keep = (): Promise<void> =>
    createWorkspace(content).catch(() => openScratchWorkspace(content));
  showNotice({
    message: `Your changes to “${content.name}” were not saved.`,
    tone: 'warning',
    action: { label: 'Keep them', run: () => void keep().catch(showFailure) },
  });
}

let lastOpening = 0;

/** The editor shows first, and the engine follows. A later call wins over this one. */
async function openStored(id: string): Promise<void> {
  const turn = ++lastOpening;
  const workspaces = await storedWorkspaces();
  const [files] = await Promise.all([workspaces.openFiles(id), refreshList(workspaces)]);
  if (turn !== lastOpening) return files.close();
  const name = useWorkspace.getState().stored.find((info) => info.id === id)?.name ?? '';
  show({ id, name, scratch: false }, files, usePreferences.getState().views[id] ?? {});
  usePreferences.setState({ lastWorkspace: id });
  try {
    const session = await unlessLastCrashed(id, () => openLocalSession(workspaces.sourceOf(id)));
    if (turn !== lastOpening) return session.close();
    setLocalSession(session, useSession.getState().scope);
    if (workspaces.fault) useSession.setState({ fault: workspaces.fault });
  } catch (error) {
    const failure =
      error instanceof StorageError ? error : new StorageError('unavailable', messageOf(error));
    if (turn === lastOpening) useSession.setState({ fault: failure.fault });
  }
}

export async function openWorkspace(id: string): Promise<void> {
  await offerUnsavedBack();
  await openStored(id);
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

/** Stores a new workspace and opens it in the workbench. A name that is taken gets a number. */
export async function createWorkspace(content: NewWorkspace): Promise<void> {
  const opened = openWorkspace(await storeWorkspace(content));
  await opened.finally(() => navigate());
}

async function filesInMemory(files: WorkspaceContent['files']): Promise<WorkspaceFiles> {
  const inMemory = await WorkspaceFiles.open(new MemoryStore(), randomId());
  for (const { name, text, setUp } of files) inMemory.add(name, text, setUp);
  return inMemory;
}

/** Opens a workspace in memory, under a banner that offers to keep it. A bad snapshot rejects, and changes nothing. */
export async function openScratchWorkspace({
  name,
  files,
  snapshot,
  scope = DEFAULT_SCOPE,
  active = 0,
}: NewWorkspace): Promise<void> {
  const session = await openLocalSession({ memory: true, snapshot });
  await provideScope(session.client, scope);
  await offerUnsavedBack();
  lastOpening++;
  const inMemory = await filesInMemory(files);
  show({ id: randomId(), name, scratch: true }, inMemory, {
    scope,
    activeFile: inMemory.list()[active]?.id,
  });
  setLocalSession(session, useSession.getState().scope);
  // The list is only for the menu, and this workspace works without it.
  storedWorkspaces()
    .then(refreshList)
    .catch(() => {});
}

export async function keepScratchWorkspace(): Promise<void> {
  const id = await storeWorkspace(await currentContent());
  navigate();
  await openStored(id);
}

/** After a storage fault: turns what is open into a scratch workspace, and leaves storage as it is. */
export async function continueInMemory(): Promise<void> {
  const { current, canStore } = useWorkspace.getState();
  const playground = useSession.getState().local?.playground;
  if (!playground) return openScratchWorkspace(await currentContent());
  if (current && canStore && !current.scratch) {
    await playground.continueInMemory();
    const { files, active, args } = useFiles.getState();
    const inMemory = await filesInMemory(files);
    useWorkspace.setState({ current: { ...current, id: randomId(), scratch: true } });
    await attachFiles(
      inMemory,
      inMemory.list().find(({ name }) => name === active?.name)?.id,
      args,
    );
    useFiles.setState({ edited: true });
  }
  useSession.setState({ fault: null });
  refreshSoon();
}

/** The stored data of the workspace on screen, for when no engine has it. */
export async function unopenedLog(): Promise<UnopenedLog> {
  const { readUnopened } = await import('../../storage/unopened-log.ts');
  return readUnopened((await storedWorkspaces()).sourceOf(useWorkspace.getState().current!.id));
}

/** The open workspace's files and data. When its engine failed to start, only its files. */
export async function currentContent(): Promise<NewWorkspace> {
  await currentSession().catch(() => null);
  const { local, scope, fault } = useSession.getState();
  const name = useWorkspace.getState().current?.name ?? SAMPLE_WORKSPACE.name;
  const snapshot =
    fault?.kind === 'crashed'
      ? (await unopenedLog()).snapshot()
      : await local?.playground?.snapshot();
  return { name, files: useFiles.getState().files, snapshot, scope };
}

/** Opens the workspace that was used last, or the sample when there is none but `except`. */
export async function openLastWorkspace(except?: string): Promise<void> {
  try {
    const workspaces = await storedWorkspaces();
    const choose = async (): Promise<string> => {
      const stored = (await workspaces.list()).filter(({ id }) => id !== except);
      const { lastWorkspace } = usePreferences.getState();
      const last = stored.find(({ id }) => id === lastWorkspace) ?? stored[0];
      return last?.id ?? (await workspaces.create(SAMPLE_WORKSPACE)).id;
    };
    // Two tabs that start together must not each make a sample. Plain HTTP has no locks.
    const locked = navigator.locks && !workspaces.fault;
    await openStored(
      await (locked ? navigator.locks.request('thingsql:first-workspace', choose) : choose()),
    );
  } catch (error) {
    await openScratchWorkspace(SAMPLE_WORKSPACE);
    useSession.setState({ fault: toStorageError(error).fault });
  }
}
