import { ChevronDown, ChevronRight } from 'lucide-react';
import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { showFailure } from '../state/notices.ts';
import { classes } from '../ui/classes.ts';
import { treeKeyAction } from '../ui/tree-keys.ts';
import { useRowHeight } from '../ui/use-media.ts';
import { MAX_ROWS, VirtualRows, type RowScroller } from '../ui/VirtualRows.tsx';
import { cutOffId, InlineValue, isContainer, sizeOf, type ThingLoader } from './inline.tsx';
import { buildTree, hasChildren, replaceValue, visibleRows, type TreeNode } from './tree-rows.ts';

const ROW_HEIGHT = 22;

interface TreeViewProps {
  value: WireValue;
  things?: ThingLoader;
}

function sizeText(value: WireValue): string {
  return isContainer(value)
    ? formatCount(sizeOf(value), Array.isArray(value) ? 'item' : 'key')
    : '';
}

function RowValue({ node }: { node: TreeNode }): ReactElement {
  const { value, open } = node;
  if (!isContainer(value)) return <InlineValue value={value} room={1000} />;
  if (!open || !hasChildren(node)) return <InlineValue value={value} room={70} />;
  // The size is generated content, so the text of a result holds nothing but its values.
  return <span className="tree-size" data-size={sizeText(value)} />;
}

export function TreeView({ value, things }: TreeViewProps): ReactElement {
  const id = useId();
  const scroller = useRef<RowScroller>(null);
  const [rows, setRows] = useState(() => visibleRows(buildTree(value)));
  const rowHeight = useRowHeight(ROW_HEIGHT, rows.length);
  const [active, setActive] = useState(0);

  const openState = (node: TreeNode): boolean | undefined =>
    hasChildren(node) ? node.open : undefined;
  const idToOpen = (node: TreeNode): number | undefined =>
    things && !node.open ? cutOffId(node.value, things.idKeys) : undefined;

  async function toggle(node: TreeNode): Promise<void> {
    const thingId = idToOpen(node);
    if (things && thingId !== undefined) replaceValue(node, await things.load(thingId));
    node.open = !node.open;
    setRows(visibleRows(rows[0]));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = ['Enter', ' '].includes(event.key)
      ? 'toggle'
      : treeKeyAction(event.key, active, Math.min(rows.length, MAX_ROWS), (index) => ({
          depth: rows[index].depth,
          open: openState(rows[index]),
        }));
    if (action === undefined) return;
    event.preventDefault();
    if (action === 'toggle') return void toggle(rows[active]).catch(showFailure);
    setActive(action);
    scroller.current?.reveal(action);
  }

  function renderRow(index: number): ReactElement {
    const node = rows[index];
    const open = openState(node);
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="treeitem"
        aria-level={node.depth + 1}
        aria-expanded={open}
        aria-label={open ? `${node.key ?? 'value'}: ${sizeText(node.value)}` : undefined}
        className={classes('value-row', index === active && 'value-row-active')}
        style={{
          height: rowHeight,
          paddingBlock: (rowHeight - ROW_HEIGHT) / 2,
          paddingLeft: 8 + node.depth * 16,
        }}
        onClick={() => {
          setActive(index);
          if (open !== undefined && getSelection()?.isCollapsed !== false)
            toggle(node).catch(showFailure);
        }}
      >
        <span className="tree-twisty">
          {open !== undefined && (open ? <ChevronDown /> : <ChevronRight />)}
        </span>
        {typeof node.key === 'string' && (
          <span className="token-property">{node.key.slice(0, 300)}: </span>
        )}
        {typeof node.key === 'number' && <span className="tree-index" data-index={node.key} />}
        <RowValue node={node} />
        {idToOpen(node) !== undefined && <span className="tree-open-hint" />}{' '}
      </div>
    );
  }

  return (
    <VirtualRows
      className="value-rows"
      role="tree"
      aria-label="Value"
      aria-activedescendant={`${id}-${active}`}
      count={rows.length}
      rowHeight={rowHeight}
      renderRow={renderRow}
      scrollerRef={scroller}
      onKeyDown={onKeyDown}
    />
  );
}
