// Reads JSON Lines, or one JSON array, as a table: each object is a row and each key a column.
import { JsonReader } from '../../protocol/read-json.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { STRIDE, type Work } from '../model/work.ts';
import { checkTableSize, composed, emptyTable, type Table } from './table.ts';

class TableBuilder {
  readonly table = emptyTable('json');
  private readonly positions = new Map<string, number>();
  count = 0;

  refuse(line: number, message: string): void {
    checkTableSize(++this.count, this.positions.size);
    this.table.unreadable.push({ line, message });
  }

  add(line: number, value: WireValue, reservedKey: string | undefined): void {
    if (!(value instanceof Map)) return this.refuse(line, 'It is not a JSON object.');
    if (reservedKey) return this.refuse(line, reservedKey);
    const { table, positions } = this;
    const row: (WireValue | undefined)[] = [];
    for (const [key, item] of value) {
      if (!positions.has(key)) positions.set(key, table.headers.push(key) - 1);
      row[positions.get(key)!] = typeof item === 'string' ? composed(item) : item;
    }
    checkTableSize(++this.count, positions.size);
    table.rows.push(row);
    table.lines.push(line);
  }
}

export function* readJsonArray(text: string): Work<Table> {
  const builder = new TableBuilder();
  const reader = new JsonReader(text);
  reader.take('[');
  for (let hasMore = !reader.take(']'); hasMore; hasMore = reader.hasMore(']')) {
    reader.peek();
    reader.reservedKey = undefined;
    builder.add(reader.line, reader.readValue(1), reader.reservedKey);
    if (builder.count % STRIDE === 0) yield reader.progress;
  }
  reader.expectEnd();
  return builder.table;
}

export function* readJsonLines(text: string): Work<Table> {
  const builder = new TableBuilder();
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const reader = new JsonReader(text.slice(start, end), { firstLine: line });
    start = end + 1;
    if (line % STRIDE === 0) yield start / text.length;
    if (reader.peek() === undefined) continue;
    let value: WireValue;
    try {
      value = reader.readValue();
      reader.expectEnd();
    } catch (error) {
      builder.refuse(line, (error as Error).message);
      continue;
    }
    builder.add(line, value, reader.reservedKey);
  }
  if (!builder.count) throw new Error('The file is empty.');
  return builder.table;
}
