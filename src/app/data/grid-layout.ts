import { cellText } from '../../tables/grid/cell.ts';
import type { Sheet } from './use-sheet.ts';

const [NARROWEST, WIDEST] = [7, 30];

/** Columns as wide as their header and the first rows need, in a form for `grid-template-columns`. */
export function columnTemplate({ columns, cells, ids, type }: Sheet): string {
  const rows = [...cells.values()].filter((row) => row.length);
  const widths = columns.map(({ name, written, kind }, at) => {
    const header = name.length + (type ? Math.min(written.length, 6) : 0) + 3;
    const lengths = rows.map((row) => cellText(row[at]).length).sort((a, b) => a - b);
    // One long text does not get to widen its column, but a number or a date must not be cut.
    const share = ['text', 'reference', 'list', 'set'].includes(kind) ? 0.9 : 1;
    const needed = (lengths[Math.ceil(share * lengths.length) - 1] ?? 0) * (share < 1 ? 0.9 : 1);
    return Math.max(NARROWEST, header, Math.min(WIDEST, needed));
  });
  const idWidth = Math.max(4, String(ids.reduce((highest, id) => Math.max(highest, id), 0)).length);
  return [idWidth, ...widths].map((width) => `calc(${width}ch + 17px)`).join(' ');
}

export interface Position {
  /** The header is row -1. */
  row: number;
  column: number;
}

/** Where a key moves the cursor, as in the grid pattern of WAI-ARIA. `last` is the last cell. */
export function moved(
  { row, column }: Position,
  key: string,
  withControl: boolean,
  last: Position,
  pageRows: number,
): Position | undefined {
  const moves: Record<string, [number, number] | undefined> = {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [Math.max(0, row - pageRows), column],
    PageDown: [row + pageRows, column],
    Home: [withControl ? 0 : row, 0],
    End: [withControl ? last.row : row, last.column],
  };
  const move = moves[key];
  return (
    move && {
      row: Math.max(-1, Math.min(last.row, move[0])),
      column: Math.max(0, Math.min(last.column, move[1])),
    }
  );
}
