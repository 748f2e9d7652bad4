import { guardHolds } from './store.ts';
import type { Edit, Guard, Row, Span, Store, Table } from './store.ts';

type Rows = Map<number, Uint8Array>;

/** A store that lasts as long as the page. */
export class MemoryStore implements Store {
  private readonly tables = new Map<Table, Map<string, Rows>>();

  async read(workspace: string, table: Table, span: Span): Promise<Row[]> {
    return this.select(workspace, table, span);
  }

  async readTable(table: Table): Promise<Row[]> {
    return [...this.table(table)].flatMap(([workspace, rows]) =>
      Array.from(rows, ([id, bytes]) => ({ workspace, id, bytes })),
    );
  }

  async write(workspace: string, edits: Edit[], guard?: Guard): Promise<boolean> {
    if (guard && !guardHolds(guard, this.rows(workspace, guard.table).get(guard.id))) return false;
    for (const edit of edits) {
      const rows = this.rows(workspace, edit.table);
      if ('bytes' in edit) rows.set(edit.id, edit.bytes);
      else for (const { id } of this.select(workspace, edit.table, edit.drop)) rows.delete(id);
    }
    return true;
  }

  private select(workspace: string, table: Table, { from, to }: Span): Row[] {
    const found: Row[] = [];
    for (const [id, bytes] of this.rows(workspace, table)) {
      if (id >= from && id <= to) found.push({ workspace, id, bytes });
    }
    return found.sort((a, b) => a.id - b.id);
  }

  private rows(workspace: string, table: Table): Rows {
    const workspaces = this.table(table);
    if (!workspaces.has(workspace)) workspaces.set(workspace, new Map());
    return workspaces.get(workspace)!;
  }

  private table(table: Table): Map<string, Rows> {
    if (!this.tables.has(table)) this.tables.set(table, new Map());
    return this.tables.get(table)!;
  }
}
