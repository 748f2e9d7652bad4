// A grid as a file, with the rows and the order that it shows.
import Papa from 'papaparse';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { wireToJson } from '../../protocol/wire-text.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { ID_KEY } from '../model/column.ts';
import { guardFormula } from '../model/formulas.ts';
import { thingText } from '../model/labels.ts';
import { cellText, type Cell } from './cell.ts';
import { EXTENTS, listRows, readRows, type Collection } from './queries.ts';
import type { View } from './view.ts';

export type ExportFormat = 'csv' | 'json';

const BATCH = 2000;
const MAX_EXPORTED = 2_000_000;
/** Plain things are written out this deep. Past it, and so in a circle, a thing is its id. */
const EXTENT = { ...EXTENTS.whole, levels: 6 };

function jsonValue(cell: Cell): WireValue {
  switch (cell.kind) {
    case 'plain':
      return cell.value;
    case 'date':
      return cell.text.replace(/([+-]\d\d)(\d\d)$/, '$1:$2');
    case 'thing':
      return new Map([
        [ID_KEY, cell.id],
        ...(cell.entries ?? []).map(([key, item]): [string, WireValue] => [key, jsonValue(item)]),
      ]);
    case 'list':
    case 'set':
      return cell.items.length < cell.size ? cellText(cell) : cell.items.map(jsonValue);
    default:
      return cellText(cell);
  }
}

function csvField(cell: Cell): string {
  if (cell.kind === 'plain' && typeof cell.value !== 'string')
    return cell.value === null ? '' : cellText(cell);
  if (cell.kind === 'thing' && !cell.entries) return guardFormula(thingText(cell));
  const value = jsonValue(cell);
  return guardFormula(typeof value === 'string' ? value : wireToJson(value, ''));
}

function jsonLine(id: number, keys: string[], cells: Cell[]): string {
  const entries = cells.flatMap((cell, at): [string, WireValue][] =>
    cell.kind === 'absent' ? [] : [[keys[at], jsonValue(cell)]],
  );
  return `  ${wireToJson(new Map([[ID_KEY, id], ...entries]), '')}`;
}

/** An answer has a size limit, so rows that are too large together are asked for in halves. */
async function readWhole(collection: Collection, ids: number[], keys: string[]): Promise<Cell[][]> {
  try {
    return await readRows(collection, ids, keys, EXTENT);
  } catch (error) {
    if (ids.length < 2 || !(error instanceof ThingsDBError) || error.kind === 'cancelled_err')
      throw error;
    const half = ids.length >> 1;
    return [
      ...(await readWhole(collection, ids.slice(0, half), keys)),
      ...(await readWhole(collection, ids.slice(half), keys)),
    ];
  }
}

/** The file, in pieces. */
export async function exportGrid(
  collection: Collection,
  view: View,
  format: ExportFormat,
  onProgress?: (share: number) => void,
): Promise<string[]> {
  const { ids, count, columns } = await listRows(collection, view, MAX_EXPORTED);
  if (count > ids.length)
    throw new Error('An export is limited to 2 million rows. Filter the grid first.');
  const keys = columns.map(({ name }) => name);
  const pieces: string[] = [];
  for (let start = 0; start < ids.length; start += BATCH) {
    onProgress?.(start / ids.length);
    const batch = ids.slice(start, start + BATCH);
    const rows = (await readWhole(collection, batch, keys)).map((cells, at) => ({
      id: batch[at],
      cells,
    }));
    if (format === 'csv')
      pieces.push(`${Papa.unparse(rows.map(({ id, cells }) => [id, ...cells.map(csvField)]))}\r\n`);
    else
      pieces.push(
        (start ? ',\n' : '\n') + rows.map(({ id, cells }) => jsonLine(id, keys, cells)).join(',\n'),
      );
  }
  if (format === 'json') return ['[', ...pieces, '\n]\n'];
  // Without the BOM, Excel reads UTF-8 as a Windows code page.
  return [`\ufeff${Papa.unparse([[ID_KEY, ...keys.map(guardFormula)]])}\r\n`, ...pieces];
}
