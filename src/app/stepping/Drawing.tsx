import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type RefObject,
} from 'react';
import type { Box, Slot } from '../../protocol/stepping.ts';
import { classes } from '../ui/classes.ts';
import { TOUCH_SCREEN, useMedia } from '../ui/use-media.ts';
import { arrowsOf } from './arrows.ts';
import { CallCard, ObjectCard, type DrawingContext } from './Cards.tsx';
import type { Layout, Position } from './layout.ts';
import { Measures } from './measures.ts';
import './drawing.css';

const SCROLL_BAR = 10;

/** What each box is held by. A screen reader has this in place of the arrows. */
function holdersOf({ boxes, calls }: Layout): Map<number, string[]> {
  const holders = new Map<number, string[]>();
  const note = (slots: Slot[], describe: (key: string) => string): void => {
    for (const { target, key } of slots) {
      if (target !== null) holders.set(target, [...(holders.get(target) ?? []), describe(key)]);
    }
  };
  for (const { call } of calls) note(call.variables, (key) => key);
  for (const { box } of boxes) {
    const owner = box.typeName + (box.id === null ? '' : ` #${box.id}`);
    note(box.slots, (key) =>
      box.kind === 'root' ? `.${key}` : key ? `${key} of ${owner}` : owner,
    );
  }
  return holders;
}

function hasFolds({ boxes }: Layout, drawn: Set<number>): boolean {
  const isFolded = ({ target }: Slot): boolean => target !== null && !drawn.has(target);
  return boxes.some(({ box }) => box.slotsLeftOut > 0 || box.slots.some(isFolded));
}

/** Scrolls the drawing alone, and only if the element is out of sight. */
function reveal(scroller: HTMLElement, element: Element | undefined): void {
  if (!element) return;
  const frame = scroller.getBoundingClientRect();
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const shift = (start: number, end: number, from: number, to: number): number =>
    start < from ? start - from - 32 : end > to ? Math.min(end - to + 32, start - from) : 0;
  scroller.scrollBy(
    shift(left, right, frame.left, frame.left + scroller.clientWidth),
    shift(top, bottom, frame.top, frame.top + scroller.clientHeight),
  );
}

/** Always less a scroll bar, since that comes and goes from step to step. */
function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(element.current?.offsetWidth ?? 0);
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return width - SCROLL_BAR;
}

interface DrawingProps {
  layout: Layout;
  onUnfold(target: number | Box): void;
}

export function Drawing({ layout, onUnfold }: DrawingProps): ReactElement {
  const { boxes, calls, columnCount, lineCount } = layout;
  const scroller = useRef<HTMLElement>(null);
  const [pointedAt, setPointedAt] = useState<number | null>(null);
  const drawn = new Set(boxes.map(({ box }) => box.number));
  // Lines that unfold something must be tall enough for a finger. They then stay so, or boxes would move.
  const [isTall, setIsTall] = useState(false);
  const isTouch = useMedia(TOUCH_SCREEN);
  if (!isTall && isTouch && hasFolds(layout, drawn)) setIsTall(true);
  const measures = new Measures(useWidth(scroller), isTall);
  const holders = holdersOf(layout);
  const context: DrawingContext = { drawn, onUnfold, onPoint: setPointedAt };
  const at = ({ column, top }: Position): CSSProperties => ({
    left: measures.leftOf(column),
    top: measures.topOf(top),
    width: measures.boxWidth,
  });

  const step = useRef(-1);
  useLayoutEffect(() => {
    // Unfolding gives a new layout too, and must leave the view where the user has put it.
    if (step.current === layout.step) return;
    step.current = layout.step;
    const element = scroller.current!;
    const changed = element.querySelector('.object-card .slot-changed');
    reveal(element, changed ?? [...element.querySelectorAll('.call-card .slot-changed')].at(-1));
  }, [layout]);

  const size = measures.sizeOf(columnCount, lineCount);
  const callsTop = calls[0].top;
  return (
    <section ref={scroller} className="drawing" aria-label="Objects" tabIndex={0}>
      <div style={{ ...size, '--line-height': `${measures.lineHeight}px` } as CSSProperties}>
        <svg aria-hidden {...size}>
          {arrowsOf(layout, measures).map((arrow) => (
            <g
              key={arrow.key}
              className={classes(
                'arrow',
                arrow.isRelation && 'arrow-relation',
                arrow.isChanged && 'arrow-changed',
                arrow.isHidden && 'arrow-hidden',
                arrow.target === pointedAt && 'arrow-pointed',
              )}
            >
              <path d={arrow.line} />
              <path d={arrow.head} />
            </g>
          ))}
        </svg>
        <section className="calls" aria-label="Variables" style={at({ column: 0, top: callsTop })}>
          {calls.map(({ call }, index) => (
            <CallCard
              key={index}
              call={call}
              isRunning={index === calls.length - 1}
              context={context}
            />
          ))}
        </section>
        {boxes.map(({ box, ...position }) => (
          <ObjectCard
            key={box.number}
            box={box}
            holders={holders.get(box.number) ?? []}
            isPointedAt={box.number === pointedAt}
            context={context}
            style={at(position)}
          />
        ))}
      </div>
    </section>
  );
}
