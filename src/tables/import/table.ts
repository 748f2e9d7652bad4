// A file's rows, before anything is known about what their values mean.
import { formatNumber } from '../../base/counts.ts';
import type { WireValue } from '../../protocol/wire-value.ts';

const MAX_FILE_ROWS = 1_000_000;
const MAX_FILE_COLUMNS = 500;
const MAX_FILE_CELLS = 10_000_000;

/** Something that the file leaves open. Nothing is imported while one has no answer. */
export interface Question {
  id: string;
  text: string;
  options: [value: string, label: string][];
  answer: string | undefined;
}

/** By the id of their question. */
export type Answers = Record<string, string | undefined>;

export interface LineProblem {
  line: number;
  message: string;
}

export interface Table {
  /** In a `csv` every value is text. */
  format: 'csv' | 'json';
  headers: string[];
  /** A value for each header, but undefined where a JSON object lacks the key. */
  rows: (WireValue | undefined)[][];
  /** Where each row starts in the file. */
  lines: number[];
  /** Rows that could not be read. They are not among `rows`. */
  unreadable: LineProblem[];
  /** What was left out or changed while reading. */
  notes: string[];
  questions: Question[];
  /** How a `csv` was split. `headerLine` is 0 when it has none. */
  layout?: { separator: string; headerLine: number };
}

export function emptyTable(format: Table['format']): Table {
  return { format, headers: [], rows: [], lines: [], unreadable: [], notes: [], questions: [] };
}

function checkLimit(size: number, limit: number, unit: string): void {
  if (size > limit)
    throw new Error(`The table passes the limit of ${formatNumber(limit)} ${unit}.`);
}

export function checkTableSize(rows: number, columns: number): void {
  checkLimit(rows, MAX_FILE_ROWS, 'rows');
  checkLimit(columns, MAX_FILE_COLUMNS, 'columns');
  checkLimit(rows * columns, MAX_FILE_CELLS, 'cells');
}

/** A table that was copied from a README or a chat. Its lines keep their numbers. */
export function withoutCodeFence(text: string): string {
  const opening = /^(\s*)```[\w-]* *(?=\n)/.exec(text);
  if (!opening) return text;
  const body = opening[1] + text.slice(opening[0].length).trimEnd();
  return body.endsWith('\n```') ? body.slice(0, -3) : body;
}

/** macOS stores an accent apart from its letter, and then `é` would not equal `é`. */
export function composed(text: string): string {
  return /[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text;
}
