import { openDB, type IDBPDatabase } from 'idb';
import { StorageError, toStorageError } from './faults.ts';
import {
  guardHolds,
  TABLES,
  type Edit,
  type Guard,
  type Row,
  type Span,
  type Store,
  type Table,
} from './store.ts';

export const DATABASE_NAME = 'thingsql-playground';
const DATABASE_VERSION = 1;
/** An open request waits without any event while another tab holds up a change of version. */
const OPEN_TIMEOUT_MS = 8000;

/** What a connection that the browser has dropped fails with. Safari drops them in idle tabs. */
const LOST_CONNECTION = ['InvalidStateError', 'UnknownError', 'AbortError'];
const RECONNECT_DELAYS_MS = [0, 100, 500];

export class IndexedDbStore implements Store {
  /** Called when the browser takes the database away, as when the site's data is cleared. */
  onLost: (() => void) | undefined;
  private connection: Promise<IDBPDatabase> | undefined;

  read(workspace: string, table: Table, span: Span): Promise<Row[]> {
    if (span.from > span.to) return Promise.resolve([]);
    return this.readRange(table, keyRange(workspace, span));
  }

  readTable(table: Table): Promise<Row[]> {
    return this.readRange(table);
  }

  write(workspace: string, edits: Edit[], guard?: Guard): Promise<boolean> {
    const tables = new Set([...edits, ...(guard ? [guard] : [])].map(({ table }) => table));
    return this.use(async (database, isRetry) => {
      const transaction = database.transaction([...tables], 'readwrite', { durability: 'strict' });
      // A failed request aborts the transaction, and `done` tells why.
      const ignore = (): void => {};
      transaction.done.catch(ignore);
      if (guard) {
        const row: Row | undefined = await transaction
          .objectStore(guard.table)
          .get([workspace, guard.id]);
        if (!guardHolds(guard, row?.bytes)) return isRetry && wasWritten(edits, guard, row);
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

  /** Waits for the transaction's end: endless code that followed would keep it open, and block all writers. */
  private readRange(table: Table, range?: IDBKeyRange): Promise<Row[]> {
    return this.use(async (database) => {
      const transaction = database.transaction(table);
      const reading = transaction.store.getAll(range);
      transaction.commit();
      return (await Promise.all([reading, transaction.done]))[0];
    });
  }

  private async use<T>(
    action: (database: IDBPDatabase, isRetry: boolean) => Promise<T>,
  ): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      const connection = (this.connection ??= this.connect());
      try {
        return await action(await connection, attempt > 0);
      } catch (error) {
        if (this.connection === connection) this.disconnect();
        const delay = RECONNECT_DELAYS_MS[attempt];
        if (delay === undefined || !LOST_CONNECTION.includes((error as Error | null)?.name ?? ''))
          throw toStorageError(error);
        await new Promise((resolve) => setTimeout(resolve, delay));
      }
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
      blocking: (_, newVersion) => (newVersion === null ? this.lose() : this.disconnect()),
      terminated: () => this.lose(),
    });
    return unlessBlocked(opening);
  }

  private lose(): void {
    this.disconnect();
    this.onLost?.();
  }

  private disconnect(): void {
    this.connection?.then(
      (database) => database.close(),
      () => {},
    );
    this.connection = undefined;
  }
}

/** A connection can be lost after a write went through, and before the news of that came. */
function wasWritten(edits: Edit[], { table, id }: Guard, row: Row | undefined): boolean {
  return edits.some(
    (edit) =>
      'bytes' in edit && edit.table === table && edit.id === id && guardHolds(edit, row?.bytes),
  );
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
