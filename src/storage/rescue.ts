import { openDB } from 'idb';
import { bytesToByteString } from '../base/byte-string.ts';
import { unsealValue } from './envelope.ts';
import { toStorageError } from './faults.ts';
import { unlessBlocked } from './connection.ts';
import { DATABASE_NAME } from './indexeddb-store.ts';
import type { Row } from './store.ts';

export const RESCUE_FILE_NAME = 'thingsql-rescue.json';

/**
 * All that this site has in IndexedDB as JSON, whatever its version or state: every row in base64,
 * and beside it the name and text of each workspace and file that can still be read.
 */
export async function rescueStorage(): Promise<Blob> {
  try {
    const database = await unlessBlocked(
      // Where there is no database, looking must not leave an empty one behind.
      openDB(DATABASE_NAME, undefined, {
        upgrade: (_db, _from, _to, creating) => creating.abort(),
      }),
    );
    try {
      const parts = [`{"version":${database.version},"rows":[`];
      for (const table of database.objectStoreNames) {
        for (const row of await database.getAll(table)) {
          const json = JSON.stringify({ table, readable: readable(table, row), row }, withBase64);
          parts.push(`${parts.length > 1 ? ',' : ''}\n${json}`);
        }
      }
      return new Blob([...parts, '\n]}\n'], { type: 'application/json' });
    } finally {
      database.close();
    }
  } catch (error) {
    throw toStorageError(error);
  }
}

function readable(table: string, row: Row): { name: string; text?: string } | undefined {
  if (table !== 'files' && table !== 'workspaces') return undefined;
  try {
    const { name, text } = unsealValue<{ name: string; text?: string }>(row.bytes);
    return { name, text };
  } catch {
    return undefined;
  }
}

function withBase64(_key: string, value: unknown): unknown {
  return value instanceof Uint8Array ? btoa(bytesToByteString(value)) : value;
}
