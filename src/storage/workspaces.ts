// The way in for the app:
//
//   const workspaces = await openWorkspaces();
//   const { id } = (await workspaces.list())[0] ?? (await workspaces.create({ name, files }));
//   const files = await workspaces.openFiles(id);
//   const session = await openLocalSession(workspaces.sourceOf(id));
//
// To save to a file, give `encodeWorkspaceFile` the name, `files.list()` and the session's snapshot;
// to open one, give `create` what `decodeWorkspaceFile` returns. After a fault, `rescueStorage`
// gives whatever is stored as a download.
import { sealValue, splitSnapshot, unsealValue } from './envelope.ts';
import { toStorageError, workspaceGone, type StorageFault } from './faults.ts';
import { newFileId, parkedDrafts, putFile, unparkDraft } from './file-drafts.ts';
import { IndexedDbStore } from './indexeddb-store.ts';
import { Listeners } from './listeners.ts';
import { HEAD_ID, startLog } from './log-head.ts';
import { MemoryStore } from './memory-store.ts';
import {
  EVERY_ID,
  guardHolds,
  LOG_TABLES,
  randomId,
  readOne,
  TABLES,
  type Edit,
  type Row,
  type Store,
} from './store.ts';
import { announceOnce, Announcer, logTopic } from './tabs.ts';
import type { WorkspaceContent } from './workspace-file.ts';
import { WorkspaceFiles } from './workspace-files.ts';

const INFO_ID = 0;

export interface WorkspaceInfo {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  created: number;
}

/** Where a workspace's data is: in IndexedDB, unless a store on the page is given. */
export interface WorkspaceSource {
  workspaceId: string;
  store?: Store;
}

/** Never rejects: when IndexedDB cannot be used, the workspaces are in memory and `fault` says why. */
export async function openWorkspaces(): Promise<Workspaces> {
  const store = new IndexedDbStore();
  try {
    await store.readTable('workspaces');
    const workspaces = new Workspaces(store, null);
    store.onLost = () => workspaces.listeners.emit();
    return workspaces;
  } catch (error) {
    return new Workspaces(new MemoryStore(), toStorageError(error).fault);
  }
}

/**
 * Asks the browser not to evict this site's data, and tells whether it agreed. Firefox puts the
 * question to the user, so call it after their first change and not at the start.
 */
export async function requestPersistence(): Promise<boolean> {
  try {
    return (await navigator.storage.persisted()) || (await navigator.storage.persist());
  } catch {
    return false;
  }
}

/** A method that fails rejects with a StorageError, and has changed nothing. */
export class Workspaces {
  /** Why these workspaces are in memory only; null when they are stored. */
  readonly fault: StorageFault | null;
  /** They hear when `list()` may have changed. */
  readonly listeners = new Listeners<void>();
  private readonly store: Store;
  private readonly announcer = new Announcer('workspaces', () => this.listeners.emit());

  constructor(store: Store, fault: StorageFault | null) {
    this.store = store;
    this.fault = fault;
  }

  /** Oldest first. */
  async list(): Promise<WorkspaceInfo[]> {
    const rows = await this.store.readTable('workspaces');
    return rows.map(readInfo).sort((a, b) => a.created - b.created);
  }

  async create({ name, files, snapshot }: WorkspaceContent): Promise<WorkspaceInfo> {
    const version = { writer: '', count: 0 };
    return this.insert(name, [
      ...files.map((file) => putFile(newFileId(), { ...file, version })),
      ...startLog(snapshot && splitSnapshot(snapshot)),
    ]);
  }

  async rename(id: string, name: string): Promise<void> {
    const info = (await this.list()).find((workspace) => workspace.id === id);
    if (!info) throw workspaceGone();
    await this.store.write(id, [putInfo({ ...info, name })]);
    this.announce();
  }

  /** Copies files, data and history as they are stored, so flush open files first. */
  async duplicate(id: string, name: string): Promise<WorkspaceInfo> {
    for (;;) {
      const head = await readOne(this.store, id, 'heads', HEAD_ID);
      if (!head) throw workspaceGone();
      const edits: Edit[] = [];
      for (const table of ['files', ...LOG_TABLES] as const) {
        for (const row of await this.store.read(id, table, EVERY_ID)) edits.push({ table, ...row });
      }
      // A run in between may have left the tables out of step with each other.
      const headNow = await readOne(this.store, id, 'heads', HEAD_ID);
      if (guardHolds({ table: 'heads', id: HEAD_ID, bytes: head }, headNow)) {
        return this.insert(name, edits);
      }
    }
  }

  /** Erases data and history, and keeps the files. Open sessions follow by themselves. */
  async reset(id: string): Promise<void> {
    await this.store.write(id, startLog());
    announceOnce(logTopic(id));
  }

  /** Close its session and its files first. */
  async delete(id: string): Promise<void> {
    const edits = TABLES.map((table) => ({ table, drop: EVERY_ID }));
    await this.store.write(id, edits);
    for (const draft of parkedDrafts(id)) unparkDraft(id, draft);
    announceOnce(logTopic(id));
    this.announce();
  }

  /** Never rejects; see `WorkspaceFiles.fault`. */
  openFiles(id: string): Promise<WorkspaceFiles> {
    return WorkspaceFiles.open(this.store, id);
  }

  /** What `openLocalSession` takes. */
  sourceOf(id: string): WorkspaceSource {
    return this.fault ? { workspaceId: id, store: this.store } : { workspaceId: id };
  }

  /** Calls back when `list()` has changed, in this tab or another. */
  subscribe(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  close(): void {
    this.announcer.close();
  }

  private async insert(name: string, edits: Edit[]): Promise<WorkspaceInfo> {
    const info = { id: randomId(), name, created: Date.now() };
    await this.store.write(info.id, [putInfo(info), ...edits]);
    this.announce();
    return info;
  }

  private announce(): void {
    this.announcer.announce();
    this.listeners.emit();
  }
}

function putInfo({ name, created }: WorkspaceInfo): Edit {
  return { table: 'workspaces', id: INFO_ID, bytes: sealValue({ name, created }) };
}

function readInfo({ workspace, bytes }: Row): WorkspaceInfo {
  try {
    return { ...unsealValue<WorkspaceInfo>(bytes), id: workspace };
  } catch {
    // Only the name is lost; the files and the data may be fine.
    return { id: workspace, name: 'Unnamed workspace', created: 0 };
  }
}
