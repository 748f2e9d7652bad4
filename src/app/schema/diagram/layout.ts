// Gives everything in a diagram its place: by the grid, until the user has moved a box.
import { named } from '../../../language/schema.ts';
import { sizeOf, type PlacedBox, type Point, type Size } from './geometry.ts';
import type { Graph } from './graph.ts';
import { arrange, ROW_GAP } from './grid.ts';
import { placeLinks, reachOf, type PlacedLink } from './lines.ts';

const MARGIN = 16;

/** Where the user has left a box. It is stored. */
export interface Pin extends Point {
  name: string;
  width: number;
}

/** Its own point and size are the bounds of it all. */
export interface Layout extends Point, Size {
  boxes: PlacedBox[];
  links: PlacedLink[];
}

/** Boxes without a pin go below those that have one. */
export function layOut(graph: Graph, space: Size, pins: Pin[] = []): Layout {
  const pinned = graph.boxes.flatMap((box): PlacedBox[] => {
    const pin = named(pins, box.formerName ?? box.name) ?? named(pins, box.name);
    const { width, height } = sizeOf(box);
    return pin ? [{ ...box, x: pin.x, y: pin.y, width: Math.max(width, pin.width), height }] : [];
  });
  separate(pinned);
  const taken = pinned.length ? boundsOf(pinned.flatMap(cornersOf)) : undefined;
  const free = arrange(
    { ...graph, boxes: graph.boxes.filter(({ name }) => !named(pinned, name)) },
    taken ? { ...space, height: space.height / 3 } : space,
  ).map((box) =>
    taken ? { ...box, x: box.x + taken.x, y: box.y + taken.y + taken.height + ROW_GAP } : box,
  );
  return withLinks(graph, [...pinned, ...free]);
}

/** While a box is being moved, nothing makes way for it. */
export function withBoxAt(layout: Layout, name: string, point: Point): Layout {
  return withLinks(
    layout,
    layout.boxes.map((box) => (box.name === name ? { ...box, ...point } : box)),
  );
}

export function pinsOf({ boxes }: Layout): Pin[] {
  return boxes.map(({ name, formerName, x, y, width }) => ({
    name: formerName ?? name,
    x,
    y,
    width,
  }));
}

function withLinks(graph: Graph, unordered: PlacedBox[]): Layout {
  // A steady order keeps the focus on a box that moves.
  const boxes = graph.boxes.map(({ name }) => named(unordered, name)!);
  const links = placeLinks(graph.links, boxes);
  const bends = links.flatMap((link) =>
    link.from.side === link.to.side
      ? { x: reachOf(link) - (link.to.side * MARGIN) / 2, y: link.to.y }
      : link.points,
  );
  const { x, y, width, height } = boundsOf([...boxes.flatMap(cornersOf), ...bends]);
  return {
    boxes,
    links,
    x: x - MARGIN,
    y: y - MARGIN,
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
  };
}

/** A box that has grown, or was dropped on another, pushes that one down. */
function separate(boxes: PlacedBox[]): void {
  const settled: PlacedBox[] = [];
  for (const box of boxes.toSorted((a, b) => a.y - b.y)) {
    for (const above of settled.sort((a, b) => a.y - b.y)) {
      const isBeside = box.x >= above.x + above.width || above.x >= box.x + box.width;
      const isClear = box.y >= above.y + above.height || above.y >= box.y + box.height;
      if (!isBeside && !isClear) box.y = above.y + above.height + ROW_GAP;
    }
    settled.push(box);
  }
}

function cornersOf({ x, y, width, height }: PlacedBox): Point[] {
  return [
    { x, y },
    { x: x + width, y: y + height },
  ];
}

function boundsOf(points: Point[]): Point & Size {
  if (!points.length) return { x: 0, y: 0, width: 0, height: 0 };
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
