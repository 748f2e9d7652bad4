import { useState, type PointerEvent } from 'react';
import type { PlacedBox, Point } from './geometry.ts';
import { withBoxAt, type Layout } from './layout.ts';

/** In pixels. Less than this is a click. */
const LEAST_DRAG = 4;

export interface BoxDrag {
  /** With the box that is being dragged under the pointer. */
  shown: Layout;
  /** `scale` is the zoom at that moment. */
  start(event: PointerEvent<Element>, box: PlacedBox, scale: number): void;
}

export function useBoxDrag(layout: Layout, onDrop: (moved: Layout) => void): BoxDrag {
  const [dragged, setDragged] = useState<Layout>();

  function start(down: PointerEvent<Element>, box: PlacedBox, scale: number): void {
    if (down.button || !down.isPrimary) return;
    const listening = new AbortController();
    const { signal } = listening;
    let moved: Layout | undefined;
    const follow = ({ clientX, clientY }: globalThis.PointerEvent): void => {
      const [dx, dy] = [clientX - down.clientX, clientY - down.clientY];
      if (!moved && Math.hypot(dx, dy) < LEAST_DRAG) return;
      const point: Point = { x: Math.round(box.x + dx / scale), y: Math.round(box.y + dy / scale) };
      setDragged((moved = withBoxAt(layout, box.name, point)));
    };
    const end = ({ type }: Event): void => {
      setDragged(undefined);
      if (!moved || type !== 'pointerup') return listening.abort();
      onDrop(moved);
      // The click that ends a drag selects nothing.
      addEventListener('click', (click) => click.stopPropagation(), { capture: true, signal });
      setTimeout(() => listening.abort());
    };
    addEventListener('pointermove', follow, { signal });
    addEventListener('pointerup', end, { signal });
    addEventListener('pointercancel', end, { signal });
  }

  return { shown: dragged ?? layout, start };
}
