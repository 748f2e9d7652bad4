import { useMemo, useState } from 'react';
import type { Position } from './grid-layout.ts';
import type { CellAddress } from './open.ts';
import type { Sheet } from './use-sheet.ts';

export interface Cursor extends Position {
  /** Goes up each time that the cursor is put somewhere, which must then come into view. */
  turn: number;
  /** The id of its row. Undefined in the header, where it starts. */
  id: number | undefined;
  /** A cell that the user points at is in view already, and must not move from under the pointer. */
  moveTo(position: Position, reveals: boolean): void;
}

/** The cursor stays with its thing when the rows change, and in its place when that thing goes. */
export function useCursor(
  sheet: Sheet | null | undefined,
  wanted: CellAddress | undefined,
): Cursor {
  const [state, setState] = useState<
    Position & { id?: number; turn: number; granted?: CellAddress }
  >({ row: -1, column: 0, turn: 0 });
  const ids = sheet?.ids;
  const wantedRow = useMemo(() => (wanted && ids ? ids.indexOf(wanted.id) : -1), [ids, wanted]);
  if (wanted && wantedRow >= 0 && state.granted !== wanted) {
    setState({ ...wanted, row: wantedRow, turn: state.turn + 1, granted: wanted });
  }
  const row = useMemo(() => {
    if (!ids || state.id === undefined) return -1;
    const found = ids[state.row] === state.id ? state.row : ids.indexOf(state.id);
    return found < 0 ? Math.min(state.row, ids.length - 1) : found;
  }, [ids, state]);
  return {
    row,
    column: Math.min(state.column, sheet?.columns.length ?? 0),
    turn: state.turn,
    id: ids?.[row],
    moveTo: (position, reveals) =>
      setState(({ turn }) => ({
        ...position,
        id: ids?.[position.row],
        turn: turn + Number(reveals),
        granted: wanted,
      })),
  };
}
