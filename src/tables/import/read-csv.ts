// Finds the table in a CSV or TSV file: its separator, its header, and the rows that are data.
import { formatCount } from '../../base/counts.ts';
import { shorten } from '../../base/shorten.ts';
import { readDate } from '../model/dates.ts';
import { readNumber } from '../model/numbers.ts';
import { STRIDE, type Work } from '../model/work.ts';
import {
  csvRecords,
  guessSeparator,
  isEmptyRecord,
  sampleRecords,
  usualWidth,
  withoutSpacesBeforeQuotes,
  type CsvRecord,
} from './csv-records.ts';
import { checkTableSize, emptyTable, type Answers, type Table } from './table.ts';

const SEPARATOR_LINE = /^(\s*)"?sep=(.)"?[,;\t]*(?=\n)/i;
const TOTAL = /^(?:(?:grand|sub) ?)?(?:totals?|sum|totaal|totale|gesamt|summe)\b/i;

const filled = (cells: string[]): number => cells.filter(Boolean).length;
const excerpt = (cells: string[]): string => `“${shorten(cells.filter(Boolean).join(', '), 50)}”`;

function looksLikeValue(cell: string): boolean {
  const date = readDate(cell, 'day') ?? readDate(cell, 'month');
  return (
    !!date ||
    /\S@\S+\.\w/.test(cell) ||
    (/\d/.test(cell) && !!(readNumber(cell, '.') ?? readNumber(cell, ',')))
  );
}

/** A title, a comment or a row of group names leaves most columns empty. */
function findHeader(sample: CsvRecord[]): CsvRecord {
  const rest = sample.filter(
    ({ cells }) => !/^(?:#\s*\S|\/\/)/.test(cells[0]) || filled(cells) > 2,
  );
  const { width } = usualWidth(rest);
  const wide = rest.filter(({ cells }) => cells.length >= width);
  const used = Array.from({ length: width }, (_, at) => wide.some(({ cells }) => cells[at])).filter(
    Boolean,
  ).length;
  if (
    used === 1 &&
    rest.length > 2 &&
    rest[1].line > rest[0].line + 1 &&
    rest[2].line === rest[1].line + 1
  )
    return rest[1];
  // A column of row numbers often has no name.
  const isFull = ({ cells }: CsvRecord): boolean =>
    filled(cells) + Number(!cells[0]) >= 0.75 * used;
  const full = rest.find(isFull);
  const isData = full && full !== rest[0] && full.cells.some(looksLikeValue);
  const above = isData ? rest[rest.indexOf(full) - 1] : undefined;
  return (above && filled(above.cells) > 1 ? above : full) ?? rest[0] ?? sample[0];
}

/** Asks when what should be the header looks like data. */
function chooseHeader(
  table: Table,
  sample: CsvRecord[],
  answers: Answers,
): { first: number; hasHeader: boolean } {
  if (answers.headerLine)
    return { first: Number(answers.headerLine), hasHeader: answers.headerLine !== '0' };
  const { line, cells } = findHeader(sample);
  if (!cells.some(looksLikeValue)) return { first: line, hasHeader: true };
  table.questions.push({
    id: 'header',
    text: `Line ${line}, ${excerpt(cells)}, looks more like data than like a header.`,
    options: [
      ['names', 'It names the columns'],
      ['data', 'It is data, and there is no header'],
    ],
    answer: answers.header,
  });
  return { first: line, hasHeader: answers.header !== 'data' };
}

function askAboutTotals(table: Table, answers: Answers): void {
  const last = table.rows.at(-1) as string[] | undefined;
  const isTotal = (cells: string[]): boolean => TOTAL.test(cells.find(Boolean) ?? '');
  if (!last || table.rows.length < 2 || !isTotal(last) || isTotal(table.rows.at(-2) as string[]))
    return;
  table.questions.push({
    id: 'totals',
    text: `Line ${table.lines.at(-1)}, ${excerpt(last)}, looks like a row of totals.`,
    options: [
      ['skip', 'Leave it out'],
      ['keep', 'It is data'],
    ],
    answer: answers.totals,
  });
  if (answers.totals === 'keep') return;
  table.rows.pop();
  table.lines.pop();
}

/** Spreadsheets save columns that were only formatted. */
function dropEmptyColumns(table: Table): void {
  const kept = table.headers.map(
    (header, at) => header !== '' || table.rows.some((row) => row[at] !== ''),
  );
  if (kept.every(Boolean)) return;
  table.headers = table.headers.filter((_, at) => kept[at]);
  table.rows = table.rows.map((row) => row.filter((_, at) => kept[at]));
}

/** Beside those to its questions, `answers` may hold a `separator` and a `headerLine`. */
export function* readCsv(source: string, answers: Answers): Work<Table> {
  const declared = SEPARATOR_LINE.exec(source);
  const body = declared ? declared[1] + source.slice(declared[0].length) : source;
  const separator = answers.separator ?? declared?.[2] ?? guessSeparator(body);
  const text = withoutSpacesBeforeQuotes(body, separator);
  const sample = sampleRecords(text, separator);
  if (!sample.length) throw new Error('The file is empty.');
  const table = emptyTable('csv');
  const { first, hasHeader } = chooseHeader(table, sample, answers);
  table.layout = { separator, headerLine: hasHeader ? first : 0 };
  if (!hasHeader) table.headers = new Array<string>(usualWidth(sample).width).fill('');

  const above: CsvRecord[] = [];
  let [count, firstShort] = [0, 0];
  for (const record of csvRecords(text, separator)) {
    const { cells, line, problem } = record;
    const { length: width } = table.headers;
    if (++count % STRIDE === 0) yield record.end / text.length;
    if (isEmptyRecord(record)) continue;
    checkTableSize(table.rows.length + table.unreadable.length + 1, width);
    const refuse = (message: string): void => void table.unreadable.push({ line, message });
    if (problem) refuse(problem);
    else if (line < first) above.push(record);
    else if (!width) table.headers = cells;
    else if (cells.length < width && answers.short !== 'fill') {
      firstShort ||= line;
      refuse(`It has ${formatCount(cells.length, 'value')} where the header has ${width}.`);
    } else if (cells.length > width && cells.slice(width).some(Boolean)) {
      refuse(
        `It has ${cells.length} values where the header has ${width}. A value that holds the separator needs quotes.`,
      );
    } else if (
      hasHeader &&
      width > 1 &&
      table.headers.every((header, at) => header === cells[at])
    ) {
      refuse('It repeats the header.');
    } else {
      if (cells.length < width) firstShort ||= line;
      while (cells.length < width) cells.push('');
      table.rows.push(cells);
      table.lines.push(line);
    }
  }
  if (above.length) {
    const lines =
      above.length > 1
        ? `Lines ${above[0].line} to ${above.at(-1)!.line} are`
        : `Line ${above[0].line} is`;
    table.notes.push(`${lines} left out, as a title above the header: ${excerpt(above[0].cells)}.`);
  }
  if (firstShort) {
    table.questions.push({
      id: 'short',
      text: `Rows with too few values, such as line ${firstShort}`,
      options: [
        ['refuse', 'Do not fit'],
        ['fill', 'End in empty values'],
      ],
      answer: answers.short ?? 'refuse',
    });
  }
  askAboutTotals(table, answers);
  dropEmptyColumns(table);
  return table;
}
