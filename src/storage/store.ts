// All that storage asks of a database: tables of bytes, keyed by workspace and number, and writes
// that happen whole or not at all.

export const LOG_TABLES = ['heads', 'entries', 'summaries', 'records', 'chunks'] as const;
export const TABLES = ['workspaces', 'files', ...LOG_TABLES] as const;
export type Table = (typeof TABLES)[number];

export interface Row {
  workspace: string;
  id: number;
  bytes: Uint8Array;
}

/** The ids `from` to `to`, both included. */
export interface Span {
  from: number;
  to: number;
}

export const EVERY_ID: Span = { from: 0, to: Infinity };

export function only(id: number): Span {
  return { from: id, to: id };
}

export type Edit = { table: Table } & ({ id: number; bytes: Uint8Array } | { drop: Span });

/** A row as the writer last saw it; `bytes` is undefined when there was none. */
export interface Guard {
  table: Table;
  id: number;
  bytes: Uint8Array | undefined;
}

/** Every method rejects with a StorageError only. */
export interface Store {
  /** In order of id. */
  read(workspace: string, table: Table, span: Span): Promise<Row[]>;
  /** The rows of every workspace. */
  readTable(table: Table): Promise<Row[]>;
  /** Resolves once durable; with false, and nothing written, when the guarded row has changed. */
  write(workspace: string, edits: Edit[], guard?: Guard): Promise<boolean>;
}

export function guardHolds({ bytes }: Guard, stored: Uint8Array | undefined): boolean {
  if (!bytes || !stored) return bytes === stored;
  return bytes.length === stored.length && bytes.every((byte, at) => byte === stored[at]);
}

export async function readOne(
  store: Store,
  workspace: string,
  table: Table,
  id: number,
): Promise<Uint8Array | undefined> {
  return (await store.read(workspace, table, only(id)))[0]?.bytes;
}

/** Not `crypto.randomUUID`, which a page served over plain HTTP lacks. */
export function randomId(): string {
  const words = crypto.getRandomValues(new Uint32Array(3));
  return Array.from(words, (word) => word.toString(36).padStart(7, '0')).join('');
}
