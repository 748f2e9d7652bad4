import type { Work } from '../model/work.ts';
import type { TableFormat } from './formats.ts';
import { readCsv } from './read-csv.ts';
import { readJsonArray, readJsonLines } from './read-json-table.ts';
import { withoutCodeFence, type Answers, type Table } from './table.ts';

/** Throws an Error, with a sentence for the user, when the file has no rows to be found. */
export function readTable(source: string, format: TableFormat, answers: Answers = {}): Work<Table> {
  const text = withoutCodeFence(source);
  if (format === 'csv') return readCsv(text, answers);
  return format === 'array' ? readJsonArray(text) : readJsonLines(text);
}
