// Places the boxes of the drawing in columns. Distances down a column are counted in lines.
//
// A box keeps its place for as long as it is drawn, and gets it back when it returns. It has room
// from the start for the most lines that it will ever have, so nothing moves when a list grows.
import type { Box, CallView, StepView } from '../../protocol/stepping.ts';

export interface Position {
  column: number;
  /** Of its title. */
  top: number;
}

export interface PlacedBox extends Position {
  box: Box;
}

export interface PlacedCall {
  call: CallView;
  top: number;
}

export interface Layout {
  step: number;
  boxes: PlacedBox[];
  /** In the first column, under the root. */
  calls: PlacedCall[];
  columnCount: number;
  lineCount: number;
}

interface Room extends Position {
  /** With its title, and the gap below. */
  lines: number;
}

/** Between boxes. The style sheet has the same between calls. */
const GAP = 0.5;
/** A chain of things turns down here, instead of running off to the right. */
const LAST_COLUMN = 6;

function overlap(a: Room, b: Room): boolean {
  return a.column === b.column && a.top < b.top + b.lines && b.top < a.top + a.lines;
}

/** The free place that is nearest to the wanted one. */
function nearestFree(wanted: Room, taken: Room[]): Room {
  const neighbours = taken.filter(({ column }) => column === wanted.column);
  const tops = neighbours.flatMap(({ top, lines }) => [top + lines, top - wanted.lines]);
  return [wanted.top, ...tops.filter((top) => top >= 0)]
    .sort((a, b) => Math.abs(a - wanted.top) - Math.abs(b - wanted.top))
    .map((top) => ({ ...wanted, top }))
    .find((room) => !neighbours.some((other) => overlap(room, other)))!;
}

function linesOfCall({ variables, variablesLeftOut }: CallView): number {
  return 1 + variables.length + (variablesLeftOut > 0 ? 1 : 0);
}

function linesOfBox(box: Box): number {
  return 1 + box.mostLines + GAP;
}

/** Remembers where the boxes of one recording have been. */
export class Placements {
  private readonly remembered = new Map<number, Room>();
  private drawn = new Set<number>();

  arrange(view: StepView): Layout {
    const root = view.boxes.find(({ kind }) => kind === 'root');
    let bottom = root ? linesOfBox(root) : 0;
    const calls = view.calls.map((call): PlacedCall => {
      const top = bottom;
      bottom += linesOfCall(call) + GAP;
      return { call, top };
    });

    const rooms = this.keptRooms(view.boxes, root);
    /** For each box: the line of the first slot that holds it. */
    const heldAt = new Map<number | null, number>();
    const noteSlots = (slots: { target: number | null }[], top: number): void =>
      slots.forEach(({ target }, at) => heldAt.has(target) || heldAt.set(target, top + 1 + at));
    if (root) noteSlots(root.slots, 0);
    for (const { call, top } of calls) noteSlots(call.variables, top);

    const boxes = view.boxes.map((box): PlacedBox => {
      let room = rooms.get(box.number);
      if (!room) {
        const column = Math.max(1, Math.min(box.distance, LAST_COLUMN));
        // The title lies a line above its holder's slot, so a row of boxes does not step down.
        const top = Math.max(0, (heldAt.get(box.number) ?? 0) - 1);
        room = nearestFree({ column, top, lines: linesOfBox(box) }, [...rooms.values()]);
        rooms.set(box.number, room);
      }
      this.remembered.set(box.number, room);
      noteSlots(box.slots, room.top);
      bottom = Math.max(bottom, room.top + room.lines);
      return { box, column: room.column, top: room.top };
    });
    this.drawn = new Set(rooms.keys());
    const columnCount = 1 + Math.max(0, ...boxes.map(({ column }) => column));
    return { step: view.index, boxes, calls, columnCount, lineCount: bottom };
  }

  /** The boxes that are on screen choose first, from the top: one that is opened pushes others down. */
  private keptRooms(boxes: Box[], root: Box | undefined): Map<number, Room> {
    const rooms = new Map<number, Room>();
    if (root) rooms.set(root.number, { column: 0, top: 0, lines: linesOfBox(root) });
    const known = boxes
      .filter((box) => box !== root && this.remembered.get(box.number)?.column)
      .map((box) => ({
        number: box.number,
        isDrawn: this.drawn.has(box.number),
        room: { ...this.remembered.get(box.number)!, lines: linesOfBox(box) },
      }))
      .sort((a, b) => +b.isDrawn - +a.isDrawn || a.room.top - b.room.top);
    for (const { number, isDrawn, room } of known) {
      const inTheWay = (): Room | undefined =>
        [...rooms.values()].find((other) => overlap(room, other));
      for (let other = inTheWay(); other && isDrawn; other = inTheWay()) {
        room.top = other.top + other.lines;
      }
      if (!inTheWay()) rooms.set(number, room);
    }
    return rooms;
  }
}
