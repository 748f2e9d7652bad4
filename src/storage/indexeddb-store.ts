import { Connection } from './connection.ts';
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

export class IndexedDbStore implements Store {
  /** Called when the browser takes the database away, as when the site's data is cleared. */
  onLost: (() => void) | undefined;
  private readonly connection = new Connection(
    DATABASE_NAME,
    (database) => {
      for (const table of TABLES)
        database.createObjectStore(table, { keyPath: ['workspace', 'id'] });
    },
    () => this.onLost?.(),
  );

  read(workspace: string, table: Table, span: Span): Promise<Row[]> {
    if (span.from > span.to) return Promise.resolve([]);
    return this.readRange(table, keyRange(workspace, span));
  }

  readTable(table: Table): Promise<Row[]> {
    return this.readRange(table);
  }

  write(workspace: string, edits: Edit[], guard?: Guard): Promise<boolean> {
    const tables = new Set([...edits, ...(guard ? [guard] : [])].map(({ table }) => table));
    return this.connection.use(async (database, isRetry) => {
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
    return this.connection.use(async (database) => {
      const transaction = database.transaction(table);
      const reading = transaction.store.getAll(range);
      transaction.commit();
      return (await Promise.all([reading, transaction.done]))[0];
    });
  }
}

/** A connection can be lost after a write went through, and before the news of that came. */
function wasWritten(edits: Edit[], { table, id }: Guard, row: Row | undefined): boolean {
  return edits.some(
    (edit) =>
      'bytes' in edit && edit.table === table && edit.id === id && guardHolds(edit, row?.bytes),
  );
}

function keyRange(workspace: string, { from, to }: Span): IDBKeyRange {
  return IDBKeyRange.bound([workspace, from], [workspace, to]);
}
