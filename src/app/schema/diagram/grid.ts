// Puts boxes in columns that fill the space there is, with linked boxes near each other.
import { sizeOf, type PlacedBox, type Size } from './geometry.ts';
import type { Graph } from './graph.ts';

/** Wide enough for a cardinality at each end of a line. */
const COLUMN_GAP = 68;
export const ROW_GAP = 28;
const MAX_PASSES = 6;
/** Each pass tries every pair of cells, so a larger diagram stays in the order of its links. */
const MAX_IMPROVED_BOXES = 150;

/** The index of the box in each cell, column by column. */
type Cells = (number | undefined)[];

export function arrange({ boxes, links }: Graph, space: Size): PlacedBox[] {
  const sizes = boxes.map(sizeOf);
  const indexes = new Map(boxes.map(({ name }, at) => [name, at]));
  const neighbours = boxes.map((): number[] => []);
  for (const { from, to } of links) {
    const [a, b] = [indexes.get(from.box), indexes.get(to.box)];
    if (a === undefined || b === undefined || a === b || neighbours[a].includes(b)) continue;
    neighbours[a].push(b);
    neighbours[b].push(a);
  }

  const order = breadthFirst(neighbours);
  const layouts = likelyColumnCounts(sizes, space).map((columns) => {
    const rows = Math.ceil(boxes.length / columns);
    const cells: Cells = Array.from({ length: columns * rows }, (_, at) => order[at]);
    if (boxes.length <= MAX_IMPROVED_BOXES) improve(cells, rows, neighbours, sizes);
    const placed = stack(cells, rows, sizes).map((spot) => ({ ...boxes[spot.index], ...spot }));
    const width = Math.max(...placed.map((box) => box.x + box.width));
    const height = Math.max(...placed.map((box) => box.y + box.height));
    return { placed, scale: scaleFor({ width, height }, space) };
  });
  return layouts.sort((a, b) => b.scale - a.scale)[0]?.placed ?? [];
}

function scaleFor({ width, height }: Size, space: Size): number {
  return Math.min(space.width / width, space.height / height);
}

function likelyColumnCounts(sizes: Size[], space: Size): number[] {
  const width = sizes.reduce((sum, size) => sum + size.width, 0) / sizes.length + COLUMN_GAP;
  const height = sizes.reduce((sum, size) => sum + size.height + ROW_GAP, 0);
  const scale = (columns: number): number =>
    scaleFor({ width: columns * width, height: height / columns }, space);
  return sizes
    .map((_, at) => at + 1)
    .sort((a, b) => scale(b) - scale(a))
    .slice(0, 2);
}

function breadthFirst(neighbours: number[][]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  for (const start of neighbours.keys()) {
    if (seen.has(start)) continue;
    const part = new Set([start]);
    for (const box of part) for (const next of neighbours[box]) part.add(next);
    for (const box of part) seen.add(box);
    order.push(...part);
  }
  return order;
}

/** Swaps two cells for as long as that shortens the lines or evens out the columns. */
function improve(cells: Cells, rows: number, neighbours: number[][], sizes: Size[]): void {
  const columnOf = (cell: number): number => Math.floor(cell / rows);
  const heightOf = (box?: number): number => (box === undefined ? 0 : sizes[box].height + ROW_GAP);
  const usualHeight = cells.reduce<number>((sum, box) => sum + heightOf(box), 0) / sizes.length;
  const cellOf: number[] = [];
  const heights = Array<number>(cells.length / rows).fill(0);
  const put = (box: number | undefined, cell: number): void => {
    heights[columnOf(cell)] += (heightOf(box) - heightOf(cells[cell])) / usualHeight;
    cells[cell] = box;
    if (box !== undefined) cellOf[box] = cell;
  };
  const swap = (a: number, b: number): void => {
    const [one, other] = [cells[a], cells[b]];
    put(other, a);
    put(one, b);
  };
  const costAt = (cell: number): number => {
    let cost = heights[columnOf(cell)] ** 2;
    for (const other of neighbours[cells[cell] ?? -1] ?? []) {
      const across = Math.abs(columnOf(cell) - columnOf(cellOf[other]));
      // A line to the next column is the clearest; a longer one has to pass between boxes.
      cost +=
        (across > 1 ? 2 * across : across ? 1 : 1.6) +
        0.6 * Math.abs((cell % rows) - (cellOf[other] % rows));
    }
    return cost;
  };

  cells.splice(0).forEach((box, cell) => put(box, cell));
  for (let pass = 0, isBetter = true; isBetter && pass < MAX_PASSES; pass++) {
    isBetter = false;
    for (let a = 0; a < cells.length; a++) {
      for (let b = a + 1; b < cells.length; b++) {
        const before = costAt(a) + costAt(b);
        swap(a, b);
        if (costAt(a) + costAt(b) < before - 1e-6) isBetter = true;
        else swap(a, b);
      }
    }
  }
}

/** The boxes of a column share its width, and each column is centred on the tallest. */
function stack(
  cells: Cells,
  rows: number,
  sizes: Size[],
): (Size & { index: number; x: number; y: number })[] {
  const columns = Array.from({ length: cells.length / rows }, (_, at) =>
    cells.slice(at * rows, (at + 1) * rows).filter((box) => box !== undefined),
  ).filter((column) => column.length);
  const heights = columns.map((column) =>
    column.reduce((sum, box) => sum + sizes[box].height + ROW_GAP, 0),
  );
  let x = 0;
  return columns.flatMap((column, at) => {
    const width = Math.max(...column.map((box) => sizes[box].width));
    let y = Math.round((Math.max(...heights) - heights[at]) / 2);
    const spots = column.map((index) => {
      const spot = { index, x, y, width, height: sizes[index].height };
      y += spot.height + ROW_GAP;
      return spot;
    });
    x += width + COLUMN_GAP;
    return spots;
  });
}
