// Draws each link from field to field, past the boxes that lie between.
import { rowMiddle, TITLE_HEIGHT, type PlacedBox, type Point } from './geometry.ts';
import type { End, Link } from './graph.ts';

/** How far a line that leaves and arrives on the same side swings out. */
const LOOP_REACH = 40;
const LEAST_GAP = 20;
/** Lines that pass one box take turns at these distances from it. */
const CLEARANCES = [14, 9, 19, 5, 23];

/** `side` is 1 on the right of its box and -1 on the left. */
export type Port = End & Point & { side: number };

export interface PlacedLink extends Link {
  from: Port;
  to: Port;
  points: Point[];
}

export function placeLinks(links: Link[], boxes: PlacedBox[]): PlacedLink[] {
  const byName = new Map(boxes.map((box) => [box.name, box]));
  const leftToRight = boxes.toSorted((a, b) => a.x - b.x);
  let detours = 0;
  return links.map((link) => {
    const [near, far] = [byName.get(link.from.box)!, byName.get(link.to.box)!];
    const isBefore = (a: PlacedBox, b: PlacedBox): number =>
      Number(a.x + a.width + LEAST_GAP <= b.x);
    const side = isBefore(near, far) - isBefore(far, near);
    // A loop in the first column goes on the outside, where no other line is.
    const loopSide = Math.max(near.x, far.x) === leftToRight[0].x ? -1 : 1;
    const from = portOf(link.from, near, side || loopSide, links);
    const to = portOf(link.to, far, -side || loopSide, links);
    if (!side && from.y === to.y) [from.y, to.y] = [from.y - 6, to.y + 6];
    if (!side) return { ...link, from, to, points: [] };
    const clearance = CLEARANCES[detours % CLEARANCES.length];
    const points =
      side > 0
        ? waypoints(from, to, leftToRight, clearance)
        : waypoints(to, from, leftToRight, clearance).reverse();
    if (points.length) detours++;
    return { ...link, from, to, points };
  });
}

/** Crosses each column on the way at the free height that is nearest to a straight line. */
function waypoints(
  left: Point,
  right: Point,
  leftToRight: PlacedBox[],
  clearance: number,
): Point[] {
  const columns: { start: number; end: number; boxes: PlacedBox[] }[] = [];
  for (const box of leftToRight) {
    if (box.x <= left.x || box.x + box.width >= right.x) continue;
    if (box.x > (columns.at(-1)?.end ?? -Infinity))
      columns.push({ start: box.x, end: box.x, boxes: [] });
    const column = columns.at(-1)!;
    column.end = Math.max(column.end, box.x + box.width);
    column.boxes.push(box);
  }
  return columns.flatMap(({ start, end, boxes }) => {
    const straight =
      left.y + ((right.y - left.y) * ((start + end) / 2 - left.x)) / (right.x - left.x);
    const [y] = [
      straight,
      ...boxes.flatMap((box) => [box.y - clearance, box.y + box.height + clearance]),
    ]
      .filter(
        (height) => !boxes.some((box) => height > box.y - 4 && height < box.y + box.height + 4),
      )
      .sort((a, b) => Math.abs(a - straight) - Math.abs(b - straight));
    return [start, end].map((x) => ({ x, y }));
  });
}

/** Lines that end at a title share one port for each cardinality. */
function portOf(end: End, box: PlacedBox, side: number, links: Link[]): Port {
  const x = box.x + (side > 0 ? box.width : 0);
  const row = box.rows.findIndex(({ name }) => name === end.field);
  if (row >= 0) return { ...end, x, y: box.y + rowMiddle(row), side };
  const arrivals = links.filter(({ to }) => to.box === box.name && !to.field);
  const kinds = [...new Set(arrivals.map(({ to }) => to.cardinality))].sort();
  const y = box.y + ((kinds.indexOf(end.cardinality) + 0.5) * TITLE_HEIGHT) / kinds.length;
  return { ...end, x, y, side };
}

/** The x of the far side of a line that leaves and arrives on one side. */
export function reachOf({ from, to }: PlacedLink): number {
  return from.side * (Math.max(from.side * from.x, from.side * to.x) + LOOP_REACH);
}

/** A smooth line that is level at each of its points. */
export function curveOf(link: PlacedLink): string {
  const { from, to, points } = link;
  if (from.side === to.side) {
    const reach = reachOf(link);
    const turn = reach - 24 * from.side;
    return `M${from.x},${from.y}H${turn}C${reach},${from.y} ${reach},${to.y} ${turn},${to.y}H${to.x}`;
  }
  const curves = [...points, to].map(({ x, y }, at) => {
    const last = points[at - 1] ?? from;
    const middle = (last.x + x) / 2;
    return `C${middle},${last.y} ${middle},${y} ${x},${y}`;
  });
  return `M${from.x},${from.y}${curves.join('')}`;
}
