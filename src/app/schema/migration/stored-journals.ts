// Journals by workspace and scope. They have a database of their own, since a workspace is whole
// without them.
import type { JournalStore } from '../../../evolution/migration/journal-store.ts';
import type { Journal } from '../../../evolution/migration/journal.ts';
import { Connection } from '../../../storage/connection.ts';
import { sealValue, unsealValue } from '../../../storage/envelope.ts';

const DATABASE = 'thingsql-checkpoints';
const TABLE = 'journals';

const connection = new Connection(DATABASE, (created) => void created.createObjectStore(TABLE));

function allKeys(): Promise<[workspace: string, scope: string][]> {
  return connection.use((database) => database.getAllKeys(TABLE) as Promise<[string, string][]>);
}

export function storedJournals(workspace: string): JournalStore {
  return {
    scopes: async () =>
      (await allKeys()).filter(([id]) => id === workspace).map(([, scope]) => scope),
    async read(scope) {
      const sealed = await connection.use((database) => database.get(TABLE, [workspace, scope]));
      return sealed && unsealValue<Journal>(sealed);
    },
    async write(scope, journal) {
      await connection.use((database) =>
        database.put(TABLE, sealValue(journal), [workspace, scope]),
      );
    },
    update(scope, change) {
      const key = [workspace, scope];
      let written: Uint8Array | undefined;
      return connection.use(async (database) => {
        const { store, done } = database.transaction(TABLE, 'readwrite');
        const changing = store.get(key).then((sealed: Uint8Array | undefined) => {
          // A connection can be lost after the write went through.
          if (!sealed || (written && indexedDB.cmp(sealed, written) === 0)) return undefined;
          return store.put((written = sealValue(change(unsealValue(sealed)))), key);
        });
        await Promise.all([changing, done]);
      });
    },
    remove: (scope) => connection.use((database) => database.delete(TABLE, [workspace, scope])),
  };
}

export async function removeJournalsOf(workspace: string): Promise<void> {
  const journals = storedJournals(workspace);
  for (const scope of await journals.scopes()) await journals.remove(scope);
}
