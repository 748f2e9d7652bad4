// The drawing's measures in pixels, and the curves between its boxes.
import type { Slot } from '../../protocol/stepping.ts';
import type { Layout, Position } from './layout.ts';

const MARGIN = 12;
const FIRST_WIDTH = 176;
const WIDTH = 148;
const GUTTER = 40;
const HEAD = 7;

export function leftOf(column: number): number {
  return MARGIN + (column === 0 ? 0 : FIRST_WIDTH + GUTTER + (column - 1) * (WIDTH + GUTTER));
}

export function widthOf(column: number): number {
  return column === 0 ? FIRST_WIDTH : WIDTH;
}

export function topOf(line: number, lineHeight: number): number {
  return MARGIN + Math.round(line * lineHeight);
}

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
function curve(from: Position, to: Position, lineHeight: number): Pick<Arrow, 'line' | 'head'> {
  const rightOf = (column: number): number => leftOf(column) + widthOf(column);
  const leaves = to.column >= from.column ? 1 : -1;
  const arrives = to.column > from.column ? 1 : -1;
  const x1 = leaves > 0 ? rightOf(from.column) : leftOf(from.column);
  const x2 = arrives > 0 ? leftOf(to.column) : rightOf(to.column);
  const y1 = topOf(from.top + 0.5, lineHeight);
  const y2 = topOf(to.top + 0.5, lineHeight);
  const neck = x2 - arrives * HEAD;
  const pull = leaves === arrives ? Math.max(Math.abs(neck - x1) / 2, 20) : GUTTER - 12;
  return {
    line: `M${x1} ${y1}C${x1 + leaves * pull} ${y1} ${neck - arrives * pull} ${y2} ${neck} ${y2}`,
    head: `M${x2} ${y2}L${neck} ${y2 - 3.5}v7z`,
  };
}

export function arrowsOf({ boxes, calls }: Layout, lineHeight: number): Arrow[] {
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
        ...curve({ column, top: top + 1 + at }, to, lineHeight),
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
