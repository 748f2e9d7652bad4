import { openDB, type IDBPDatabase } from 'idb';
import { StorageError, toStorageError } from './faults.ts';

const DATABASE_VERSION = 1;
/** An open request waits without any event while another tab holds up a change of version. */
const OPEN_TIMEOUT_MS = 8000;

/** What a connection that the browser has dropped fails with. Safari drops them in idle tabs. */
const LOST_CONNECTION = ['InvalidStateError', 'UnknownError', 'AbortError'];
const RECONNECT_DELAYS_MS = [0, 100, 500];

/** To one IndexedDB database. It opens at its first use, and again whenever it has to. */
export class Connection {
  private readonly name: string;
  private readonly create: (database: IDBPDatabase) => void;
  private readonly onLost: (() => void) | undefined;
  private opening: Promise<IDBPDatabase> | undefined;

  constructor(name: string, create: (database: IDBPDatabase) => void, onLost?: () => void) {
    this.name = name;
    this.create = create;
    this.onLost = onLost;
  }

  /** Runs the action, and again when the connection turns out to be lost. */
  async use<T>(action: (database: IDBPDatabase, isRetry: boolean) => Promise<T>): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      const connection = (this.opening ??= this.connect());
      try {
        return await action(await connection, attempt > 0);
      } catch (error) {
        if (this.opening === connection) this.disconnect();
        const delay = RECONNECT_DELAYS_MS[attempt];
        if (delay === undefined || !LOST_CONNECTION.includes((error as Error | null)?.name ?? ''))
          throw toStorageError(error);
        await new Promise((resolve) => setTimeout(resolve, delay));
      }
    }
  }

  private connect(): Promise<IDBPDatabase> {
    const opening = openDB(this.name, DATABASE_VERSION, {
      upgrade: this.create,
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
    this.opening?.then(
      (database) => database.close(),
      () => {},
    );
    this.opening = undefined;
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
