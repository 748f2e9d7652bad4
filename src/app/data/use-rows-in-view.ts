import { useLayoutEffect, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';

/** The range moves in steps of this many rows, so that most frames of a slow scroll change nothing. */
const STEP = 4;

/**
 * The first and the last row in and near the viewport. All rows have one height, so this is
 * arithmetic; a general virtualizer would measure every row again after each sort and filter.
 */
export function useRowsInView(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): [first: number, last: number] {
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => {
      setTop(Math.floor(element.scrollTop / rowHeight / STEP) * STEP);
      setHeight(Math.ceil(element.clientHeight / rowHeight));
    };
    // React would otherwise render after the frame, which then shows no rows.
    const onScroll = (): void => flushSync(measure);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    element.addEventListener('scroll', onScroll, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, [scroller, rowHeight]);
  const last = Math.min(count - 1, top + height + 2 * STEP);
  return [Math.max(0, Math.min(top, last - height) - STEP), last];
}
