// Dagre places the boxes in columns and finds lanes between them. The lines are then drawn through
// those lanes from field to field, and groups that have no link between them are packed in rows.
import dagre from '@dagrejs/dagre';
import { shorten } from '../../../base/shorten.ts';
import type { Box, End, Graph, Link } from './graph.ts';

export const TITLE_HEIGHT = 36;
const ROW_HEIGHT = 20;
export const PADDING = 10;
/** Of the 12px monospace text. Names are ASCII, so their width needs no measuring. */
const CHAR_WIDTH = 7.3;
const MAX_DETAIL = 26;
const COUNT_ROOM = 44;
const LOOP_REACH = 44;
const MIN_COLUMN_GAP = 110;
const MAX_COLUMN_GAP = 320;
const MANY_BOXES = 20;
const WANTED_ASPECT = 1.6;
const GAP = 40;
const MARGIN = 16;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type PlacedBox = Box & Point & Size;

/** `side` is 1 on the right of its box and -1 on the left. */
export type Port = End & Point & { side: number };

export interface PlacedLink extends Link {
  from: Port;
  to: Port;
  points: Point[];
}

export interface Layout extends Size {
  boxes: PlacedBox[];
  links: PlacedLink[];
}

export function shownDetail(detail: string): string {
  return shorten(detail.replace(/\s+/g, ' '), MAX_DETAIL);
}

export function layOut(graph: Graph): Layout {
  const parts = connectedParts(graph).map(layOutPart);
  parts.sort((a, b) => b.boxes.length - a.boxes.length || b.height - a.height);
  const area = parts.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const rowWidth = Math.max(Math.sqrt(area * WANTED_ASPECT), ...parts.map(({ width }) => width));
  const whole: Layout = { boxes: [], links: [], width: 0, height: 0 };
  let corner = { x: MARGIN, y: MARGIN };
  for (const part of parts) {
    if (corner.x + part.width > rowWidth + MARGIN)
      corner = { x: MARGIN, y: whole.height - MARGIN + GAP };
    const { x, y } = corner;
    const { boxes, links } = moved(part.boxes, part.links, corner);
    whole.boxes.push(...boxes);
    whole.links.push(...links);
    whole.width = Math.max(whole.width, x + part.width + MARGIN);
    whole.height = Math.max(whole.height, y + part.height + MARGIN);
    corner = { x: x + part.width + GAP, y };
  }
  return whole;
}

/** A smooth line that is level at each of its points. */
export function pathOf({ from, to, points }: PlacedLink): string {
  if (from.box === to.box) {
    const reach = from.x + LOOP_REACH;
    return `M${from.x},${from.y}H${reach - 16}C${reach},${from.y} ${reach},${to.y} ${reach - 16},${to.y}H${to.x}`;
  }
  const curves = [...points, to].map(({ x, y }, at) => {
    const last = points[at - 1] ?? from;
    const middle = (last.x + x) / 2;
    return `C${middle},${last.y} ${middle},${y} ${x},${y}`;
  });
  return `M${from.x},${from.y}${curves.join('')}`;
}

function sizeOf({ name, tags, rows }: Box): Size {
  const title = name.length * 8.2 + tags.join(' ').length * 6.5 + COUNT_ROOM;
  const lines = rows.map(
    (row) => (row.name.length + shownDetail(row.detail).length + 3) * CHAR_WIDTH,
  );
  return {
    width: Math.ceil(Math.max(120, title, ...lines)) + 2 * PADDING,
    height: TITLE_HEIGHT + (rows.length ? rows.length * ROW_HEIGHT + PADDING : 0),
  };
}

function connectedParts({ boxes, links }: Graph): Graph[] {
  const graph = new dagre.graphlib.Graph();
  for (const { name } of boxes) graph.setNode(idOf(name));
  for (const { from, to } of links) graph.setEdge(idOf(from.box), idOf(to.box));
  return dagre.graphlib.alg.components(graph).map((ids) => ({
    boxes: boxes.filter(({ name }) => ids.includes(idOf(name))),
    links: links.filter(({ from }) => ids.includes(idOf(from.box))),
  }));
}

/** Dagre keeps its nodes in plain objects, where a type called `constructor` would go wrong. */
function idOf(name: string): string {
  return `box ${name}`;
}

/** Screens are wide, so a part that comes out tall gets more room between its columns. */
function layOutPart(part: Graph): Layout {
  const tight = layOutColumns(part, MIN_COLUMN_GAP);
  const columns = new Set(tight.boxes.map(({ x, width }) => Math.round(x + width / 2))).size;
  const spare = (tight.height * WANTED_ASPECT - tight.width) / Math.max(1, columns - 1);
  if (part.boxes.length < MANY_BOXES || spare <= 0) return tight;
  return layOutColumns(part, Math.min(MAX_COLUMN_GAP, MIN_COLUMN_GAP + spare));
}

function layOutColumns({ boxes, links }: Graph, columnGap: number): Layout {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 24, edgesep: 10, ranksep: columnGap });
  for (const box of boxes) graph.setNode(idOf(box.name), sizeOf(box));
  // All lines between two boxes share a lane.
  for (const { from, to } of links) {
    if (from.box !== to.box) graph.setEdge(idOf(from.box), idOf(to.box), {});
  }
  dagre.layout(graph);

  const placed = new Map<string, PlacedBox>();
  const columnWidths = new Map<number, number>();
  for (const box of boxes) {
    const { x, y, width, height } = graph.node(idOf(box.name));
    placed.set(box.name, { ...box, x: x - width / 2, y: y - height / 2, width, height });
    columnWidths.set(Math.round(x), Math.max(width, columnWidths.get(Math.round(x)) ?? 0));
  }
  /** The left and right edge of the column at `x`, with room for a cardinality, in travel order. */
  const across = ({ x, y }: Point, direction: number): Point[] => {
    const width = columnWidths.get(Math.round(x));
    if (width === undefined) return [];
    return [-direction, direction].map((side) => ({ x: x + side * (width / 2 + 26), y }));
  };
  const centreOf = ({ box }: End): number => placed.get(box)!.x + placed.get(box)!.width / 2;

  const placedLinks = links.map((link): PlacedLink => {
    const side = Math.sign(centreOf(link.to) - centreOf(link.from));
    const from = portOf(link.from, placed.get(link.from.box)!, side || 1, links);
    const to = portOf(link.to, placed.get(link.to.box)!, -side || 1, links);
    if (!side && from.y === to.y)
      return { ...link, from: { ...from, y: from.y - 6 }, to: { ...to, y: to.y + 6 }, points: [] };
    if (!side) return { ...link, from, to, points: [] };
    const lane: Point[] = graph.edge(idOf(from.box), idOf(to.box)).points.slice(1, -1);
    const points = [
      across({ x: centreOf(from), y: from.y }, side)[1],
      ...lane.flatMap((point) => across(point, side)),
      across({ x: centreOf(to), y: to.y }, side)[0],
    ];
    return { ...link, from, to, points };
  });
  return trimmed([...placed.values()], placedLinks);
}

function moved(boxes: PlacedBox[], links: PlacedLink[], by: Point): Omit<Layout, keyof Size> {
  const move = <T extends Point>(point: T): T => ({
    ...point,
    x: point.x + by.x,
    y: point.y + by.y,
  });
  return {
    boxes: boxes.map(move),
    links: links.map(({ kind, from, to, points }) => ({
      kind,
      from: move(from),
      to: move(to),
      points: points.map(move),
    })),
  };
}

/** Dagre's own bounds leave out the lanes and the loops. */
function trimmed(boxes: PlacedBox[], links: PlacedLink[]): Layout {
  const corners = [
    ...boxes.flatMap((box) => [box, { x: box.x + box.width, y: box.y + box.height }]),
    ...links.flatMap(({ points, to }) =>
      points.length ? points : { x: to.x + LOOP_REACH, y: to.y },
    ),
  ];
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const size = { width: Math.max(...xs) - left, height: Math.max(...ys) - top };
  return { ...moved(boxes, links, { x: -left, y: -top }), ...size };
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

export function rowMiddle(index: number): number {
  return TITLE_HEIGHT + PADDING / 2 + (index + 0.5) * ROW_HEIGHT;
}
