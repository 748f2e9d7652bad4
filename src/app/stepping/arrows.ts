// The curves between the boxes of the drawing.
import type { Slot } from '../../protocol/stepping.ts';
import type { Layout, Position } from './layout.ts';
import type { Measures } from './measures.ts';

const HEAD = 7;

export interface Arrow {
  key: string;
  target: number;
  line: string;
  head: string;
  isRelation: boolean;
  isChanged: boolean;
  isHidden: boolean;
}

/** An arrow leaves on the side that faces its box, and swings out for one in the same column. */
function curve(from: Position, to: Position, measures: Measures): Pick<Arrow, 'line' | 'head'> {
  const leaves = to.column >= from.column ? 1 : -1;
  const arrives = to.column > from.column ? 1 : -1;
  const x1 = leaves > 0 ? measures.rightOf(from.column) : measures.leftOf(from.column);
  const x2 = arrives > 0 ? measures.leftOf(to.column) : measures.rightOf(to.column);
  const y1 = measures.topOf(from.top + 0.5);
  const y2 = measures.topOf(to.top + 0.5);
  const neck = x2 - arrives * HEAD;
  // A longer swing goes further out, so that two do not lie on each other.
  const swing = Math.min(12 + Math.abs(y2 - y1) / 5, measures.gutter);
  const pull = leaves === arrives ? Math.abs(neck - x1) / 2 : swing;
  return {
    line: `M${x1} ${y1}C${x1 + leaves * pull} ${y1} ${neck - arrives * pull} ${y2} ${neck} ${y2}`,
    head: `M${x2} ${y2}L${neck} ${y2 - 3.5}v7z`,
  };
}

export function arrowsOf({ boxes, calls }: Layout, measures: Measures): Arrow[] {
  const positions = new Map(boxes.map((placed) => [placed.box.number, placed]));
  const from = (
    name: string,
    slots: Slot[],
    { column, top }: Position,
    isRelation = false,
  ): Arrow[] =>
    slots.flatMap((slot, at) => {
      const to = slot.target === null ? undefined : positions.get(slot.target);
      if (!to) return [];
      return {
        ...curve({ column, top: top + 1 + at }, to, measures),
        key: `${name} ${at}`,
        target: to.box.number,
        isRelation: isRelation || slot.relation !== undefined,
        isChanged: slot.isChanged,
        isHidden: !!slot.isHidden,
      };
    });
  return [
    ...boxes.flatMap(({ box, ...position }) =>
      from(`box ${box.number}`, box.slots, position, box.isRelation),
    ),
    ...calls.flatMap(({ call, top }, at) => from(`call ${at}`, call.variables, { column: 0, top })),
  ];
}
