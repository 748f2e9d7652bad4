import { unsealValue } from './envelope.ts';
import { toStorageError, workspaceGone, type StorageFault } from './faults.ts';
import {
  newFileId,
  parkDraft,
  parkedDrafts,
  saveDraft,
  unparkDraft,
  type Draft,
  type StoredFile,
} from './file-drafts.ts';
import { Listeners } from './listeners.ts';
import { HEAD_ID } from './log-head.ts';
import { EVERY_ID, randomId, readOne, type Store } from './store.ts';
import { Announcer } from './tabs.ts';

export interface WorkspaceFile {
  id: number;
  name: string;
  text: string;
  /** For a set-up file, which Run fresh runs first: lower numbers go before higher ones. */
  setUp?: number;
}

export type FilesEvent =
  /** Another tab changed `list()`. Show it before passing on another edit. */
  | { kind: 'changed' }
  /** Text is not being saved. It stays in `list()`, and the next edit or `flush` tries again. */
  | { kind: 'storage-fault'; fault: StorageFault }
  | { kind: 'storage-recovered' };

/** The files of one workspace. Edits take effect at once and are saved behind the caller's back. */
export class WorkspaceFiles {
  /** Why the last read or save failed, if it did. */
  fault: StorageFault | null = null;

  private readonly store: Store;
  private readonly workspace: string;
  private readonly announcer: Announcer;
  private readonly listeners = new Listeners<FilesEvent>();
  private readonly writer = randomId();
  private readonly drafts = new Map<number, Draft>();
  private stored = new Map<number, StoredFile>();
  private editCount = 0;
  private work: Promise<void> = Promise.resolve();
  private isSyncQueued = false;
  private isOpen = true;
  /** Files in memory have no workspace around them, so theirs cannot vanish. */
  private hadWorkspace = false;

  private constructor(store: Store, workspace: string) {
    this.store = store;
    this.workspace = workspace;
    this.announcer = new Announcer(`files:${workspace}`, () => void this.sync());
  }

  /** Also takes in what a tab typed just before it was closed. */
  static async open(store: Store, workspace: string): Promise<WorkspaceFiles> {
    const files = new WorkspaceFiles(store, workspace);
    for (const draft of parkedDrafts(workspace)) {
      await files.save(draft).catch(() => files.drafts.set(draft.id, draft));
    }
    await files.sync();
    return files;
  }

  /** In order of creation. */
  list(): WorkspaceFile[] {
    return [...new Map<number, StoredFile>([...this.stored, ...this.drafts])]
      .filter(([id]) => !this.drafts.get(id)?.removed)
      .map(([id, { name, text, setUp }]) => ({ id, name, text, ...(setUp && { setUp }) }))
      .sort((a, b) => a.id - b.id);
  }

  add(name: string, text = '', setUp?: number): WorkspaceFile {
    const id = newFileId();
    this.queue({ id, name, text, setUp });
    return { id, name, text, ...(setUp && { setUp }) };
  }

  /** Call it on every keystroke. */
  write(id: number, text: string): void {
    this.edit(id, { text });
  }

  rename(id: number, name: string): void {
    this.edit(id, { name });
  }

  markAsSetUp(id: number, setUp: number | undefined): void {
    this.edit(id, { setUp });
  }

  remove(id: number): void {
    this.edit(id, { removed: true });
  }

  /** Resolves when every edit so far is durable, or has failed with a `storage-fault` event. */
  flush(): Promise<void> {
    return this.drafts.size ? this.sync() : Promise.resolve();
  }

  subscribe(listener: (event: FilesEvent) => void): () => void {
    return this.listeners.add(listener);
  }

  async close(): Promise<void> {
    await this.flush();
    this.isOpen = false;
    this.announcer.close();
  }

  private edit(id: number, change: Partial<Draft>): void {
    const stored = this.stored.get(id);
    const before = this.drafts.get(id) ?? (stored && { ...stored, id, base: stored.version });
    if (before) this.queue({ ...before, ...change });
  }

  private queue(edit: Omit<Draft, 'version'>): void {
    const draft = { ...edit, version: { writer: this.writer, count: ++this.editCount } };
    this.drafts.set(draft.id, draft);
    if (this.fault?.kind === 'gone') return;
    parkDraft(this.workspace, draft);
    void this.sync();
  }

  /** Saves the drafts and reads the other tabs' edits. Calls that pile up share one pass. */
  sync(): Promise<void> {
    if (this.isSyncQueued) return this.work;
    this.isSyncQueued = true;
    this.work = this.work.then(async () => {
      this.isSyncQueued = false;
      if (this.fault?.kind === 'gone') return;
      try {
        await this.checkWorkspace();
        for (const draft of [...this.drafts.values()]) await this.save(draft);
        await this.load();
        if (!this.fault) return;
        this.fault = null;
        this.listeners.emit({ kind: 'storage-recovered' });
      } catch (error) {
        const { fault } = toStorageError(error);
        if (fault.kind === this.fault?.kind) return;
        this.fault = fault;
        this.listeners.emit({ kind: 'storage-fault', fault });
      }
    });
    return this.work;
  }

  /** Once the workspace is gone, `list()` may be the last copy, and storage has no say in it any more. */
  private async checkWorkspace(): Promise<void> {
    if (await readOne(this.store, this.workspace, 'heads', HEAD_ID)) this.hadWorkspace = true;
    else if (this.hadWorkspace) {
      for (const draft of this.drafts.values()) unparkDraft(this.workspace, draft);
      throw workspaceGone();
    }
  }

  private async save(draft: Draft): Promise<void> {
    await saveDraft(this.store, this.workspace, draft);
    if (draft.removed) this.stored.delete(draft.id);
    else this.stored.set(draft.id, draft);
    if ((this.drafts.get(draft.id) ?? draft) === draft) {
      this.drafts.delete(draft.id);
      unparkDraft(this.workspace, draft);
    }
    if (this.isOpen) this.announcer.announce();
  }

  private async load(): Promise<void> {
    const rows = await this.store.read(this.workspace, 'files', EVERY_ID);
    if ([...this.stored.keys()].some((id) => !rows.some((row) => row.id === id)))
      await this.checkWorkspace();
    const before = this.list();
    let damage: unknown;
    this.stored = new Map();
    for (const { id, bytes } of rows) {
      try {
        this.stored.set(id, unsealValue(bytes));
      } catch (error) {
        damage = error;
      }
    }
    if (!isSameList(before, this.list())) this.listeners.emit({ kind: 'changed' });
    if (damage) throw damage;
  }
}

function isSameList(a: WorkspaceFile[], b: WorkspaceFile[]): boolean {
  return (
    a.length === b.length &&
    a.every((file, at) =>
      (['id', 'name', 'text', 'setUp'] as const).every((key) => file[key] === b[at][key]),
    )
  );
}
