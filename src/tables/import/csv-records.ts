// Splits delimited text into records, each with the line that it starts on.
import Papa from 'papaparse';
import { unguardFormula } from '../model/formulas.ts';
import { composed } from './table.ts';

export const SEPARATORS = new Map([
  ['\t', 'Tab'],
  [';', 'Semicolon'],
  ['|', 'Vertical bar'],
  [',', 'Comma'],
]);

export interface CsvRecord {
  /** Without the spaces around them. */
  cells: string[];
  line: number;
  /** Where it ends in the text. */
  end: number;
  /** What is wrong with its quotes. */
  problem?: string;
}

/** The parser cannot pause, so it is given this many characters at a time. */
const WINDOW = 64 * 1024;
const SAMPLE_SIZE = 60;

function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1))
    count++;
  return count;
}

function parseWindow(text: string, delimiter: string): Papa.ParseStepResult<string[]>[] {
  const results: Papa.ParseStepResult<string[]>[] = [];
  Papa.parse<string[]>(text, { delimiter, newline: '\n', step: (result) => results.push(result) });
  return results;
}

function quoteProblem({ code }: Papa.ParseError, lastLine: number): string {
  return code === 'MissingQuotes'
    ? `A quote is never closed, so this row runs to line ${lastLine}, the end of the file.`
    : `A quoted value has more after its closing quote, so this row runs to line ${lastLine}. Double each quote inside a value.`;
}

export function* csvRecords(text: string, separator: string): Generator<CsvRecord> {
  let [start, line, size] = [0, 1, WINDOW];
  while (start < text.length) {
    const isLast = start + size >= text.length;
    const window = text.slice(start, start + size);
    const results = parseWindow(window, separator);
    // The last record of a window may be cut off.
    if (!isLast) results.pop();
    let from = 0;
    for (const { data, errors, meta } of results) {
      const breaks = countLines(window, from, meta.cursor);
      const lastLine = line + breaks - Number(window[meta.cursor - 1] === '\n');
      const problem = errors[0] && quoteProblem(errors[0], lastLine);
      const cells = data.map((cell) => composed(unguardFormula(cell.trim())));
      yield { cells, line, end: start + meta.cursor, problem };
      line += breaks;
      from = meta.cursor;
    }
    if (isLast) return;
    start += from;
    size = from ? WINDOW : size * 2;
  }
}

export function isEmptyRecord({ cells }: CsvRecord): boolean {
  return cells.every((cell) => cell === '');
}

/** The first records that hold anything. */
export function sampleRecords(text: string, separator: string): CsvRecord[] {
  const sample: CsvRecord[] = [];
  for (const record of csvRecords(text, separator)) {
    if (!isEmptyRecord(record) && sample.push(record) === SAMPLE_SIZE) break;
  }
  return sample;
}

/** The number of cells that most records have (of a tie, the larger), and how many have it. */
export function usualWidth(sample: CsvRecord[]): { width: number; count: number } {
  const widths = sample.filter(({ problem }) => !problem).map(({ cells }) => cells.length);
  const tallies = widths.map((width) => ({
    width,
    count: widths.filter((other) => other === width).length,
  }));
  return (
    tallies.sort((a, b) => b.count - a.count || b.width - a.width)[0] ?? { width: 0, count: 0 }
  );
}

/** The one that splits the most records alike. A comma loses a tie, since numbers have commas too. */
export function guessSeparator(text: string): string {
  const start = text.slice(0, WINDOW);
  const scores = Array.from(SEPARATORS.keys(), (separator) => {
    const split = sampleRecords(start, separator).filter(({ cells }) => cells.length > 1);
    const lines = start.split('\n', SAMPLE_SIZE).filter((line) => line.trim()).length;
    // In a file of one column, a stray semicolon is text.
    const isSeparator =
      separator === ',' || split.length >= Math.min(lines / 2, 2) || split[0]?.line === 1;
    return { separator, score: isSeparator ? usualWidth(split).count : -1 };
  });
  const best = scores.reduce((one, other) => (other.score > one.score ? other : one));
  return best.score ? best.separator : ',';
}

/** In `a, "b, c"` the quotes are meant, though by the standard the space makes them text. */
export function withoutSpacesBeforeQuotes(text: string, separator: string): string {
  const sign = `\\x${separator.charCodeAt(0).toString(16).padStart(2, '0')}`;
  if (!new RegExp(`${sign} +"`).test(text)) return text;
  const quotedValue = new RegExp(`(^|${sign}) *((?:"[^"]*")+)`, 'gm');
  return text.replace(quotedValue, '$1$2');
}
