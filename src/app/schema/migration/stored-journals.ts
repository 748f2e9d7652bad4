// Journals by workspace and scope. They have a database of their own, since a workspace is whole
// without them.
import { openDB, type IDBPDatabase } from 'idb';
import type { JournalStore } from '../../../evolution/migration/journal-store.ts';
import type { Journal } from '../../../evolution/migration/journal.ts';
import { sealValue, unsealValue } from '../../../storage/envelope.ts';
import { unlessBlocked } from '../../../storage/indexeddb-store.ts';

const DATABASE = 'thingsql-checkpoints';
const TABLE = 'journals';

let connection: Promise<IDBPDatabase> | undefined;

function database(): Promise<IDBPDatabase> {
  const disconnect = (): void => {
    connection?.then(
      (open) => open.close(),
      () => {},
    );
    connection = undefined;
  };
  connection ??= unlessBlocked(
    openDB(DATABASE, 1, {
      upgrade: (created) => void created.createObjectStore(TABLE),
      blocking: disconnect,
      terminated: disconnect,
    }),
  );
  connection.catch(disconnect);
  return connection;
}

async function allKeys(): Promise<[workspace: string, scope: string][]> {
  return (await (await database()).getAllKeys(TABLE)) as [string, string][];
}

export function storedJournals(workspace: string): JournalStore {
  return {
    scopes: async () =>
      (await allKeys()).filter(([id]) => id === workspace).map(([, scope]) => scope),
    async read(scope) {
      const sealed = await (await database()).get(TABLE, [workspace, scope]);
      return sealed && unsealValue<Journal>(sealed);
    },
    async write(scope, journal) {
      await (await database()).put(TABLE, sealValue(journal), [workspace, scope]);
    },
    async update(scope, change) {
      const { store, done } = (await database()).transaction(TABLE, 'readwrite');
      const key = [workspace, scope];
      const sealed = await store.get(key);
      await Promise.all([sealed && store.put(sealValue(change(unsealValue(sealed))), key), done]);
    },
    remove: async (scope) => (await database()).delete(TABLE, [workspace, scope]),
  };
}

export async function removeJournalsOf(workspace: string): Promise<void> {
  const journals = storedJournals(workspace);
  for (const scope of await journals.scopes()) await journals.remove(scope);
}
