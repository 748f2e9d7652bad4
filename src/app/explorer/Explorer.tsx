import { ChevronDown, ChevronRight, ArrowUpRight } from 'lucide-react';
import {
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { formatCount, formatNumber } from '../../base/counts.ts';
import type { Session } from '../../worker/session.ts';
import { useEvents } from '../events/event-log.ts';
import { useFiles } from '../state/files.ts';
import { showFailure } from '../state/notices.ts';
import { isCollectionScope, useLive, useSession } from '../state/session.ts';
import { classes } from '../ui/classes.ts';
import { treeKeyAction } from '../ui/tree-keys.ts';
import { useRowHeight } from '../ui/use-media.ts';
import { VirtualRows, type RowScroller } from '../ui/VirtualRows.tsx';
import { ClockControl } from './ClockControl.tsx';
import './explorer.css';
import { PAGE_SIZE, setShownCount, useShown, type ExplorerRow } from './rows.ts';
import { collectionSection, fileSection, scopeSections } from './sections.ts';
import { showInData } from './show.ts';

const ROW_HEIGHT = 26;

function toggle({ id, open }: ExplorerRow): void {
  setShownCount(id, open ? 0 : PAGE_SIZE);
}

function act(row: ExplorerRow): void {
  if (row.act) Promise.resolve(row.act()).catch(showFailure);
  else if (row.open !== undefined) toggle(row);
}

function useRows(): ExplorerRow[] {
  const scope = useSession((state) => state.scope);
  const collections = useSession((state) => state.collections);
  const { files, active } = useFiles();
  const shown = useShown();
  const rooms = useEvents((state) => state.rooms);
  const { data = [] } = useLive(
    useCallback(({ client }: Session) => scopeSections(client, scope), [scope]),
    useMemo(() => [shown, rooms], [shown, rooms]),
  );
  return [
    ...fileSection(files, active?.id),
    ...(isCollectionScope(scope) ? [] : collectionSection(collections)),
    ...data,
  ];
}

function RowContent({ row }: { row: ExplorerRow }): ReactElement {
  const { open, icon: Icon, label, detail, instances } = row;
  return (
    <>
      <span className="explorer-twisty">
        {open !== undefined && (open ? <ChevronDown /> : <ChevronRight />)}
      </span>
      {Icon && <Icon />}
      <span className="truncate explorer-label">{label}</span>{' '}
      <span className="truncate explorer-detail">{detail}</span>
      {open !== undefined && row.act && (
        <span
          className="explorer-show"
          title="Show in Result (Enter)"
          aria-hidden
          onClick={(event) => {
            event.stopPropagation();
            act(row);
          }}
        >
          <ArrowUpRight />
        </span>
      )}
      {instances !== undefined && (
        // By keyboard, the last row under the type does the same.
        <span
          className="badge explorer-count"
          title={`Show ${formatCount(instances, 'instance')} in Data`}
          aria-hidden
          onClick={(event) => {
            event.stopPropagation();
            showInData(label).catch(showFailure);
          }}
        >
          {formatNumber(instances)}
        </span>
      )}
    </>
  );
}

export default function Explorer(): ReactElement {
  const rows = useRows();
  const rowHeight = useRowHeight(ROW_HEIGHT, rows.length);
  const prefix = useId();
  const scroller = useRef<RowScroller>(null);
  const [activeId, setActiveId] = useState<string>();
  const active = Math.max(
    0,
    rows.findIndex(({ id }) => id === activeId),
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const row = rows[active];
    const action = treeKeyAction(event.key, active, rows.length, (index) => rows[index]);
    if (typeof action === 'number') {
      setActiveId(rows[action].id);
      scroller.current?.reveal(action);
    } else if (action === 'toggle' || (event.key === ' ' && row.open !== undefined)) toggle(row);
    else if (event.key === 'Enter' || event.key === ' ') act(row);
    else return;
    event.preventDefault();
  }

  function renderRow(index: number): ReactElement {
    const row = rows[index];
    return (
      <div
        key={row.id}
        id={`${prefix}-${index}`}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-expanded={row.open}
        aria-current={row.current || undefined}
        title={row.tooltip}
        className={classes(
          'explorer-row',
          row.kind && `explorer-${row.kind}`,
          index === active && 'explorer-active',
          (row.act || row.open !== undefined) && 'explorer-clickable',
        )}
        style={{ height: rowHeight, paddingLeft: 2 + row.depth * 12 }}
        onClick={() => {
          setActiveId(row.id);
          if (row.open === undefined) act(row);
          else toggle(row);
        }}
      >
        <RowContent row={row} />
      </div>
    );
  }

  return (
    <div className="panel">
      <VirtualRows
        className="panel-body explorer-tree"
        role="tree"
        aria-label="Explorer"
        aria-activedescendant={`${prefix}-${active}`}
        count={rows.length}
        rowHeight={rowHeight}
        renderRow={renderRow}
        scrollerRef={scroller}
        onKeyDown={onKeyDown}
      />
      <ClockControl />
    </div>
  );
}
