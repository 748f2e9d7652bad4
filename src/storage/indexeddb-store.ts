import { openDB, type IDBPDatabase } from 'idb';
import { StorageError, toStorageError } from './faults.ts';
import { guardHolds, TABLES } from './store.ts';
import type { Edit, Guard, Row, Span, Store, Table } from './store.ts';

export const DATABASE_NAME = 'thingsql-playground';
const DATABASE_VERSION = 1;
/** An open request waits without any event while another tab holds up a change of version. */
const OPEN_TIMEOUT_MS = 8000;

export class IndexedDbStore implements Store {
  private connection: Promise<IDBPDatabase> | undefined;

  read(workspace: string, table: Table, span: Span): Promise<Row[]> {
    if (span.from > span.to) return Promise.resolve([]);
    return this.use((database) => database.getAll(table, keyRange(workspace, span)));
  }

  readTable(table: Table): Promise<Row[]> {
    return this.use((database) => database.getAll(table));
  }

  write(workspace: string, edits: Edit[], guard?: Guard): Promise<boolean> {
    const tables = new Set([...edits, ...(guard ? [guard] : [])].map(({ table }) => table));
    return this.use(async (database) => {
      const transaction = database.transaction([...tables], 'readwrite', { durability: 'strict' });
      // A failed request aborts the transaction, and `done` tells why.
      const ignore = (): void => {};
      transaction.done.catch(ignore);
      if (guard) {
        const row: Row | undefined = await transaction
          .objectStore(guard.table)
          .get([workspace, guard.id]);
        if (!guardHolds(guard, row?.bytes)) return false;
      }
      try {
        for (const edit of edits) {
          const table = transaction.objectStore(edit.table);
          if ('bytes' in edit)
            table.put({ workspace, id: edit.id, bytes: edit.bytes }).catch(ignore);
          else table.delete(keyRange(workspace, edit.drop)).catch(ignore);
        }
      } catch (error) {
        // Left alone, the transaction would commit the edits before the one that threw.
        transaction.abort();
        throw error;
      }
      transaction.commit();
      await transaction.done;
      return true;
    });
  }

  private async use<T>(action: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      this.connection ??= this.connect();
      return await action(await this.connection);
    } catch (error) {
      this.disconnect();
      throw toStorageError(error);
    }
  }

  private connect(): Promise<IDBPDatabase> {
    const opening = openDB(DATABASE_NAME, DATABASE_VERSION, {
      upgrade(database) {
        for (const table of TABLES) {
          database.createObjectStore(table, { keyPath: ['workspace', 'id'] });
        }
      },
      // Make way for a newer release in another tab.
      blocking: () => this.disconnect(),
      terminated: () => this.disconnect(),
    });
    return unlessBlocked(opening);
  }

  private disconnect(): void {
    this.connection?.then(
      (database) => database.close(),
      () => {},
    );
    this.connection = undefined;
  }
}

export function unlessBlocked(opening: Promise<IDBPDatabase>): Promise<IDBPDatabase> {
  return new Promise((resolve, reject) => {
    let gaveUp = false;
    const timer = setTimeout(() => {
      gaveUp = true;
      reject(new StorageError('blocked'));
    }, OPEN_TIMEOUT_MS);
    opening
      .then((database) => (gaveUp ? database.close() : resolve(database)), reject)
      .finally(() => clearTimeout(timer));
  });
}

function keyRange(workspace: string, { from, to }: Span): IDBKeyRange {
  return IDBKeyRange.bound([workspace, from], [workspace, to]);
}
