// What can be done with one cell: follow it, or start to edit it.
import { named } from '../../language/schema.ts';
import { listsThings, type Cell } from '../../tables/grid/cell.ts';
import { draftOf } from '../../tables/grid/draft.ts';
import { EXTENTS, readRows } from '../../tables/grid/queries.ts';
import { holdsThings, isNumeric } from '../../tables/model/column.ts';
import { thingText } from '../../tables/model/labels.ts';
import { placeCode } from '../../tables/model/place.ts';
import { showNotice } from '../state/notices.ts';
import type { Edit } from './CellEditor.tsx';
import { follow, type CellAddress } from './open.ts';
import type { Sheet } from './use-sheet.ts';

/** A longer text, or a list of more items, would make the input too slow to use. */
const MAX_EDITED = { ...EXTENTS.whole, room: 1_000_000, width: 10_000 };

function hasGrid({ columns }: Sheet, { column }: CellAddress, cell: Cell): boolean {
  return listsThings(cell) || (cell.kind === 'list' && holdsThings(columns[column - 1]));
}

/** Says whether there was anything to follow. */
export function followCell(sheet: Sheet, address: CellAddress, cell: Cell): boolean {
  if (cell.kind === 'thing') {
    const isTyped = named(sheet.collection.schema.types, cell.type);
    follow(
      address,
      isTyped ? { kind: 'type', name: cell.type } : { kind: 'thing', id: cell.id },
      cell.id,
    );
  } else if (hasGrid(sheet, address, cell)) {
    follow(address, {
      kind: 'held',
      place: { thing: address.id, steps: [sheet.columns[address.column - 1].name] },
    });
  } else return false;
  return true;
}

/** The grid has only the start of a long value. Whatever is whole gives no promise, so that no typed key is missed. */
export function wholeCell(
  sheet: Sheet,
  { id, column }: CellAddress,
  cell: Cell | undefined,
): Cell | Promise<Cell | undefined> {
  if (cell && cell.kind !== 'cut' && (cell.kind !== 'list' || listsThings(cell) || !cell.size))
    return cell;
  return readRows(sheet.collection, [id], [sheet.columns[column - 1].name], MAX_EDITED).then(
    ([[whole]]) => whole,
  );
}

/** Things in a list or set are changed in a grid of their own, so this goes there. */
export function editOf(
  sheet: Sheet,
  address: CellAddress,
  cell: Cell,
  typed?: string,
): Edit | undefined {
  const column = sheet.columns[address.column - 1];
  if (hasGrid(sheet, address, cell))
    return void (typed === undefined && followCell(sheet, address, cell));
  const stored = cell.kind === 'cut' ? undefined : draftOf(column, cell, sheet.collection.schema);
  if (!stored) {
    const place = placeCode({ thing: address.id, steps: [column.name] });
    return void showNotice({ message: `Only code can change this value, as in ${place} = …` });
  }
  const takesTyping = stored.column.kind === 'text' || isNumeric(stored.column);
  return {
    id: address.id,
    column,
    stored,
    typed: takesTyping ? typed : undefined,
    thingText: cell.kind === 'thing' ? thingText(cell) : undefined,
  };
}
