import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type RefObject,
  type SyntheticEvent,
} from 'react';
import type { Cell } from '../../tables/grid/cell.ts';
import { ID_KEY } from '../../tables/model/column.ts';
import { showFailure } from '../state/notices.ts';
import { useRowHeight } from '../ui/use-media.ts';
import { editOf, followCell, wholeCell } from './cell-actions.ts';
import { CellEditor, type Edit } from './CellEditor.tsx';
import { columnTemplate, moved, type Position } from './grid-layout.ts';
import { GridHeader, toggleSort } from './GridHeader.tsx';
import { GridRow } from './GridRow.tsx';
import type { Stop } from './open.ts';
import type { Cursor } from './use-cursor.ts';
import { useRowsInView } from './use-rows-in-view.ts';
import { useCells, type Sheet } from './use-sheet.ts';

const ROW_HEIGHT = 28;
/** A click on a reference waits this long for a second one, which edits instead. */
const DOUBLE_CLICK_MS = 250;

interface GridProps {
  label: string;
  sheet: Sheet;
  stop: Stop;
  cursor: Cursor;
  showsFilters: boolean;
  /** Set while the focus belongs in the grid, though the cell that had it may be gone. */
  wantsFocus: RefObject<boolean>;
  onDelete(): void;
}

/** The cell that an event comes from, unless it comes from an input in it. */
function positionOf({ target }: SyntheticEvent): Position | undefined {
  if ((target as Element).closest('.data-editor')) return undefined;
  const cell = (target as Element).closest<HTMLElement>('[data-column]');
  return cell
    ? { row: Number(cell.parentElement!.dataset.row), column: Number(cell.dataset.column) }
    : undefined;
}

export function Grid({
  label,
  sheet,
  stop,
  cursor,
  showsFilters,
  wantsFocus,
  onDelete,
}: GridProps): ReactElement {
  const { ids, columns } = sheet;
  const scroller = useRef<HTMLDivElement>(null);
  const click = useRef({ timer: 0, wasOnCursor: false });
  const [edit, setEdit] = useState<Edit>();
  // A list may hold one thing twice.
  const editedRow = !edit ? -1 : cursor.id === edit.id ? cursor.row : ids.indexOf(edit.id);
  const headRows = showsFilters ? 2 : 1;
  const rowHeight = useRowHeight(ROW_HEIGHT, ids.length);
  const [first, last] = useRowsInView(scroller, ids.length, rowHeight);
  const cellsOf = useCells(sheet, first, last);
  const inView = Array.from({ length: last + 1 - first }, (_, at) => first + at);
  // These two stay in the page wherever it scrolls, or the focus and what is typed would be lost.
  const rows = [...new Set([...inView, cursor.row, editedRow])]
    .filter((row) => row >= 0)
    .sort((a, b) => a - b);

  // Columns keep their widths while the user sorts and filters.
  const shape = JSON.stringify([
    columns.map(({ name, written }) => name + written),
    String(sheet.count).length,
  ]);
  const [layout, setLayout] = useState(() => ({ shape, template: columnTemplate(sheet) }));
  if (layout.shape !== shape && !sheet.view.filters.length)
    setLayout({ shape, template: columnTemplate(sheet) });

  // Another order or filter starts at the top.
  const { code } = sheet;
  useLayoutEffect(() => {
    scroller.current!.scrollTop = 0;
  }, [code]);

  const cursorCell = (): HTMLElement | null =>
    scroller.current!.querySelector(
      `[data-row="${cursor.row}"] > [data-column="${cursor.column}"]`,
    );
  const shownTurn = useRef(0);
  useLayoutEffect(() => {
    const cell = cursorCell();
    if (!cell || edit) return;
    const { activeElement } = document;
    const isOnCell =
      activeElement?.matches('[data-column]') && scroller.current!.contains(activeElement);
    if (wantsFocus.current && (isOnCell || activeElement === document.body))
      cell.focus({ preventScroll: true });
    if (shownTurn.current === cursor.turn) return;
    shownTurn.current = cursor.turn;
    cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    // The header and the ids are always in view, so the browser sees no need to scroll for them.
    scroller.current!.scrollTo({
      top: cursor.row < 0 ? 0 : undefined,
      left: cursor.column ? undefined : 0,
    });
  });

  const cellAt = ({ row, column }: Position): Cell | undefined => cellsOf(ids[row])?.[column - 1];
  const addressOf = ({ row, column }: Position): { id: number; column: number } => ({
    id: ids[row],
    column,
  });

  function startEdit(position: Position, typed?: string): void {
    if (position.row < 0 || position.column === 0) return;
    const address = addressOf(position);
    const start = (cell: Cell | undefined): void =>
      cell && setEdit(editOf(sheet, address, cell, typed));
    const whole = wholeCell(sheet, address, cellAt(position));
    if (whole instanceof Promise) whole.then(start, showFailure);
    else start(whole);
  }

  function follow(position: Position): boolean {
    const cell = cellAt(position);
    return !!cell && followCell(sheet, addressOf(position), cell);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const position = positionOf(event);
    if (!position || event.altKey) return;
    const { key } = event;
    const withControl = event.ctrlKey || event.metaKey;
    const end = { row: ids.length - 1, column: columns.length };
    const next = moved(
      position,
      key,
      withControl,
      end,
      Math.floor(scroller.current!.clientHeight / rowHeight) - headRows - 1,
    );
    if (next) cursor.moveTo(next, true);
    else if (withControl) return;
    else if (position.row < 0) {
      if (key !== 'Enter' && key !== ' ') return;
      toggleSort(stop.view, columns[position.column - 1]?.name ?? ID_KEY);
    } else if (key === 'Enter' || key === 'F2') startEdit(position);
    else if (key === ' ') follow(position);
    else if (key === 'Delete' && position.column === 0) onDelete();
    else if (key.length === 1) startEdit(position, key);
    else return;
    event.preventDefault();
  }

  function onClick(event: MouseEvent): void {
    const position = positionOf(event);
    clearTimeout(click.current.timer);
    if (!position || event.detail > 1) return;
    if ((event.target as Element).closest('.data-link')) {
      click.current.timer = window.setTimeout(() => follow(position), DOUBLE_CLICK_MS);
    } else if (click.current.wasOnCursor) startEdit(position);
  }

  const style = {
    '--columns': layout.template,
    '--row-height': `${rowHeight}px`,
    '--head-height': `${headRows * (rowHeight + 4)}px`,
  } as CSSProperties;
  return (
    <div
      ref={scroller}
      role="grid"
      aria-label={label}
      aria-rowcount={ids.length + headRows}
      className="data-grid"
      style={style}
      onKeyDown={onKeyDown}
      onClick={onClick}
      // A double tap zooms, so on a touch screen a second tap edits.
      onPointerDown={({ pointerType, target }) =>
        (click.current.wasOnCursor = pointerType === 'touch' && target === document.activeElement)
      }
      onDoubleClick={(event) => {
        const position = positionOf(event);
        if (position) startEdit(position);
      }}
      onFocus={(event) => {
        const position = positionOf(event);
        wantsFocus.current = true;
        if (position && (position.row !== cursor.row || position.column !== cursor.column))
          cursor.moveTo(position, false);
      }}
      onBlur={({ relatedTarget }) => (wantsFocus.current &&= !relatedTarget)}
    >
      <GridHeader
        sheet={sheet}
        view={stop.view}
        showsFilters={showsFilters}
        cursor={cursor.row < 0 ? cursor.column : undefined}
      />
      <div role="rowgroup" className="data-rows" style={{ height: ids.length * rowHeight }}>
        {rows.map((index) => (
          <GridRow
            key={index === editedRow ? 'edited' : index}
            id={ids[index]}
            index={index}
            height={rowHeight}
            headRows={headRows}
            columnCount={columns.length}
            cells={cellsOf(ids[index])}
            cursor={index === cursor.row ? cursor.column : undefined}
            editor={
              edit && index === editedRow
                ? {
                    column: columns.findIndex(({ name }) => name === edit.column.name) + 1,
                    element: (
                      <CellEditor
                        key={edit.column.name}
                        sheet={sheet}
                        edit={edit}
                        onClose={(closed) =>
                          setEdit((open) => (open === closed ? undefined : open))
                        }
                      />
                    ),
                  }
                : undefined
            }
          />
        ))}
      </div>
    </div>
  );
}
