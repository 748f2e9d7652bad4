import { memo, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../../base/counts.ts';
import { WireFloat } from '../../protocol/wire-value.ts';
import { cellText, listsThings, type Cell } from '../../tables/grid/cell.ts';
import { thingText } from '../../tables/model/labels.ts';

function isNumber(cell: Cell): boolean {
  return (
    cell.kind === 'plain' &&
    (typeof cell.value === 'number' ||
      typeof cell.value === 'bigint' ||
      cell.value instanceof WireFloat)
  );
}

function CellContent({ cell }: { cell: Cell }): ReactNode {
  const text = cellText(cell);
  if (cell.kind === 'thing') {
    return (
      <a role="link" className="data-link" title={`Go to ${cell.type} ${thingText(cell)} (Space)`}>
        {text}
      </a>
    );
  }
  if ((cell.kind === 'list' || cell.kind === 'set') && listsThings(cell)) {
    return (
      <a
        role="link"
        className={cell.size ? 'data-link' : 'data-link muted'}
        title={`Open ${formatCount(cell.size, 'thing')} (Space)`}
      >
        {text}
      </a>
    );
  }
  if (cell.kind === 'member') return <span className="badge">{text}</span>;
  const isFaint = cell.kind === 'other' || (cell.kind === 'plain' && cell.value === null);
  return isFaint ? <span className="data-faint">{text}</span> : text;
}

interface GridRowProps {
  id: number;
  index: number;
  height: number;
  /** How many rows the header has. */
  headRows: number;
  columnCount: number;
  /** Undefined until they have been read. */
  cells: Cell[] | undefined;
  /** The column of the cursor, if it is in this row. */
  cursor?: number;
  editor?: { column: number; element: ReactElement };
}

/** The grid handles the events of all cells, and finds them by `data-row` and `data-column`. */
export const GridRow = memo(function GridRow({
  id,
  index,
  height,
  headRows,
  columnCount,
  cells,
  cursor,
  editor,
}: GridRowProps): ReactElement {
  return (
    <div
      role="row"
      aria-rowindex={index + headRows + 1}
      aria-selected={cursor !== undefined}
      aria-busy={!cells || undefined}
      className="data-row"
      data-row={index}
      style={{ top: index * height }}
    >
      <div role="rowheader" data-column={0} tabIndex={cursor === 0 ? 0 : -1}>
        {id}
      </div>
      {Array.from({ length: cells || cursor !== undefined ? columnCount : 0 }, (_, at) => {
        const cell = cells?.[at];
        const isEdited = editor?.column === at + 1;
        return (
          <div
            key={at}
            role="gridcell"
            className={
              isEdited ? 'data-edited' : cell && isNumber(cell) ? 'data-number' : undefined
            }
            data-column={at + 1}
            tabIndex={cursor === at + 1 ? 0 : -1}
          >
            {isEdited ? editor.element : cell && <CellContent cell={cell} />}
          </div>
        );
      })}
    </div>
  );
});
