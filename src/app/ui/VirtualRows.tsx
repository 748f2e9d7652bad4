import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactElement,
  type ReactNode,
  type Ref,
} from 'react';
import { formatNumber } from '../../base/counts.ts';

/** Up to this many rows are all in the page, where they can be selected and searched. */
const PLAIN_ROWS = 200;
/** Browsers limit the height of an element; Firefox to about 17 million pixels. */
export const MAX_ROWS = 500_000;

export interface RowScroller {
  reveal(index: number): void;
}

interface VirtualRowsProps extends Omit<ComponentProps<'div'>, 'children'> {
  count: number;
  /** Gives an element with a key, `rowHeight` high. */
  renderRow(index: number): ReactNode;
  rowHeight?: number;
  header?: ReactNode;
  scrollerRef?: Ref<RowScroller>;
}

/** A scrolling list that keeps only the rows near the viewport in the page. */
export function VirtualRows({
  count,
  renderRow,
  rowHeight = 22,
  header,
  scrollerRef,
  ...rest
}: VirtualRowsProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const shown = Math.min(count, MAX_ROWS);
  const enabled = shown > PLAIN_ROWS;
  const virtualizer = useVirtualizer({
    enabled,
    count: shown,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 12,
  });

  useImperativeHandle(scrollerRef, () => ({
    reveal(index) {
      const element = scroller.current!;
      const top = index * rowHeight;
      const lowest = top + 2 * rowHeight - element.clientHeight;
      element.scrollTop = Math.min(top, Math.max(lowest, element.scrollTop));
    },
  }));

  const indexes = enabled
    ? virtualizer.getVirtualItems().map(({ index }) => index)
    : Array.from({ length: shown }, (_, index) => index);
  return (
    <>
      <div ref={scroller} tabIndex={0} {...rest}>
        {header}
        <div
          className="virtual-rows"
          style={{ height: shown * rowHeight, paddingTop: (indexes[0] ?? 0) * rowHeight }}
        >
          {indexes.map(renderRow)}
        </div>
      </div>
      {count > shown && (
        <p className="banner tone-info">
          This shows the first {formatNumber(shown)} rows. Download the result to get them all.
        </p>
      )}
    </>
  );
}
