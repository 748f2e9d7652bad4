// Reads what a grid shows: the order of all rows at once, and their cells as they come into view.
import { useCallback, useEffect, useReducer, useRef } from 'react';
import { named } from '../../language/schema.ts';
import { readSchema } from '../../protocol/read-schema.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import type { Cell } from '../../tables/grid/cell.ts';
import {
  listRows,
  MAX_COLUMNS,
  readRows,
  type Collection,
  type Listing,
} from '../../tables/grid/queries.ts';
import type { View } from '../../tables/grid/view.ts';
import type { Session } from '../../worker/session.ts';
import { useLive, type Live } from '../state/session.ts';
import { useData } from './open.ts';

/** This many rows are read beyond each end of what shows. */
const MARGIN = 30;
/** After a jump, rows are read once it has rested this long: a drag of the scroll bar passes most by. */
const REST_MS = 50;
const MAX_KEPT_ROWS = 3000;

export interface Sheet extends Listing {
  collection: Collection;
  view: View;
  /** The columns past the limit, which `columns` leaves out. */
  hiddenColumns: number;
  /** The cells that have been read, by the id of their row. */
  cells: Map<number, Cell[]>;
}

/** Reads these rows again. */
export async function readCells(
  { collection, columns, cells }: Sheet,
  ids: number[],
): Promise<void> {
  const rows = await readRows(
    collection,
    ids,
    columns.map(({ name }) => name),
  );
  rows.forEach((row, at) => cells.set(ids[at], row));
  for (const id of cells.keys()) {
    if (cells.size <= MAX_KEPT_ROWS) break;
    cells.delete(id);
  }
}

/** Null when the source no longer exists. */
async function readSheet({ client }: Session, scope: string): Promise<Sheet | null> {
  const shownView = (): View | undefined => useData.getState().trail.at(-1)?.view;
  const view = shownView();
  const schema = await readSchema(client, scope);
  // Keys that are typed into a filter while the engine is busy need not each be answered.
  if (!view || view !== shownView()) throw new Error('The view has changed.');
  if (view.source.kind === 'type' && !named(schema.types, view.source.name)) return null;
  const collection = { client, scope, schema };
  try {
    const listing = await listRows(collection, view);
    const columns = listing.columns.slice(0, MAX_COLUMNS);
    const hiddenColumns = listing.columns.length - columns.length;
    const sheet = { ...listing, collection, view, columns, hiddenColumns, cells: new Map() };
    await readCells(sheet, listing.ids.slice(0, 2 * MARGIN));
    return sheet;
  } catch (error) {
    const isNotFound = error instanceof ThingsDBError && error.kind === 'lookup_err';
    if (isNotFound && view.source.kind !== 'type') return null;
    throw error;
  }
}

/** A sheet stays on screen while that of a new order or filter is read. For another source, mount anew. */
export function useSheet(scope: string, view: View): Live<Sheet | null> {
  return useLive(
    useCallback((session: Session) => readSheet(session, scope), [scope]),
    view,
  );
}

/** Gives the cells of a row, if they have come. Until then, those from before the last change stand in. */
export function useCells(
  sheet: Sheet,
  first: number,
  last: number,
): (id: number) => Cell[] | undefined {
  const [turn, nextTurn] = useReducer((count: number) => count + 1, 0);
  const reading = useRef(false);
  const before = useRef<{ current: Sheet; previous?: Sheet }>({ current: sheet });
  if (before.current.current !== sheet)
    before.current = { current: sheet, previous: before.current.current };

  useEffect(() => {
    const isMissing = (id: number): boolean => !sheet.cells.has(id);
    const near = (margin: number): number[] =>
      sheet.ids.slice(Math.max(0, first - margin), last + 1 + margin);
    if (reading.current || !near(MARGIN / 3).some(isMissing)) return;
    const done = (): void => void (reading.current = false);
    const read = (): void => {
      reading.current = true;
      // After a failure, such as Stop, the next scroll or change tries again.
      readCells(sheet, near(MARGIN).filter(isMissing)).finally(done).then(nextTurn, done);
    };
    if (!near(MARGIN).every(isMissing)) return read();
    const timer = setTimeout(read, REST_MS);
    return () => clearTimeout(timer);
  }, [sheet, first, last, turn]);

  const { previous } = before.current;
  const keysOf = ({ columns }: Sheet): string => JSON.stringify(columns.map(({ name }) => name));
  const standIns = previous && keysOf(previous) === keysOf(sheet) ? previous.cells : undefined;
  return (id) => sheet.cells.get(id) ?? standIns?.get(id);
}
