// A draft is an edit on its way into the store. It also goes to localStorage, which is written at
// once, so that closing the tab in between loses nothing.
import { sealValue, unsealValue } from './envelope.ts';
import { withLocalStorage } from './local-storage.ts';
import { only, readOne, type Edit, type Store } from './store.ts';

/** localStorage holds a few megabytes, and writing to it holds up typing. */
const MAX_PARKED_LENGTH = 500_000;
const MAX_REMEMBERED_WRITERS = 50;
const KEY_PREFIX = 'thingsql:draft:';

/** The `count`th edit made by one tab. */
export interface Version {
  writer: string;
  count: number;
}

export interface StoredFile {
  name: string;
  text: string;
  setUp?: number;
  version: Version;
  /**
   * The last edit of each tab that wrote it earlier. A killed browser can forget that a draft had left
   * localStorage, and this is what tells such a draft from one that was never stored.
   */
  replaced?: Version[];
}

export interface Draft extends StoredFile {
  id: number;
  /** What the tab had read when it began to edit; absent for a new file. */
  base?: Version;
  removed?: boolean;
}

let lastFileId = 0;

/** Ids rise with time, which keeps files in order of creation. */
export function newFileId(): number {
  lastFileId = Math.max(lastFileId + 1, Date.now() * 1000 + Math.floor(Math.random() * 1000));
  return lastFileId;
}

export function putFile(id: number, { name, text, setUp, version, replaced }: StoredFile): Edit {
  return {
    table: 'files',
    id,
    bytes: sealValue({
      name,
      text,
      version,
      ...(setUp && { setUp }),
      ...(replaced?.length && { replaced }),
    }),
  };
}

/** Stores a draft. Text that another tab stored meanwhile is kept too, in a file of its own. */
export async function saveDraft(store: Store, workspace: string, draft: Draft): Promise<void> {
  for (;;) {
    const bytes = await readOne(store, workspace, 'files', draft.id);
    const edits = editsFor(draft, bytes && unsealValue<StoredFile>(bytes));
    if (!edits.length) return;
    if (await store.write(workspace, edits, { table: 'files', id: draft.id, bytes })) return;
  }
}

function editsFor(draft: Draft, stored: StoredFile | undefined): Edit[] {
  const { id, base, version } = draft;
  const known = stored ? [...(stored.replaced ?? []), stored.version] : [];
  if (known.some(({ writer, count }) => writer === version.writer && count >= version.count))
    return [];
  const replaced = known
    .filter(({ writer }) => writer !== version.writer)
    .slice(-MAX_REMEMBERED_WRITERS);
  const edit: Edit = draft.removed
    ? { table: 'files', drop: only(id) }
    : putFile(id, { ...draft, replaced });
  if (!stored || stored.version.writer === version.writer) return [edit];
  const { writer, count } = stored.version;
  if ((writer === base?.writer && count === base.count) || stored.text === draft.text)
    return [edit];
  if (draft.removed) return [];
  const name = stored.name.replace(/(\.[^.]*)?$/, ' (other tab)$1');
  return [edit, putFile(newFileId(), { ...stored, name, setUp: undefined })];
}

function keyOf(workspace: string, draft: Draft): string {
  return `${KEY_PREFIX}${workspace}:${draft.id}:${draft.version.writer}`;
}

export function parkDraft(workspace: string, draft: Draft): void {
  withLocalStorage((storage) => {
    storage.removeItem(keyOf(workspace, draft));
    if (draft.text.length > MAX_PARKED_LENGTH) return;
    storage.setItem(keyOf(workspace, draft), JSON.stringify(draft));
  });
}

export function unparkDraft(workspace: string, draft: Draft): void {
  withLocalStorage((storage) => storage.removeItem(keyOf(workspace, draft)));
}

export function parkedDrafts(workspace: string): Draft[] {
  const drafts: Draft[] = [];
  withLocalStorage((storage) => {
    for (const key of Object.keys(storage)) {
      if (key.startsWith(`${KEY_PREFIX}${workspace}:`)) drafts.push(JSON.parse(storage[key]));
    }
  });
  return drafts;
}
