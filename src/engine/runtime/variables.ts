// Dynamic scope by shallow binding. Each name has one cell with its current value, so a read needs
// no search. A call saves the cells that it binds, and puts them back when it ends.
//
// Queries run one at a time and leave every cell empty, so all engines can share the cells.
import type { Value } from '../values/value.ts';

export class Cell {
  /** Undefined while the name is unbound. */
  value: Value | undefined;
  /** The depth of the call that bound it with `=`; parameters leave this alone. */
  depth = 0;

  constructor(value?: Value) {
    this.value = value;
  }
}

const cells = new Map<string, Cell>();

export function cellOf(name: string): Cell {
  let cell = cells.get(name);
  if (cell === undefined) cells.set(name, (cell = new Cell()));
  return cell;
}

export const frames = {
  /** How many calls are running, the query included. */
  depth: 0,
  /** How many bindings are saved. */
  saved: 0,
  /** How much of `hidden` is in use. */
  hiddenCount: 0,
  /** Gives the values that futures hold, and the queries that wait for them. */
  waiting: null as (() => Value[]) | null,
};

const savedCells: Cell[] = [];
const savedValues: (Value | undefined)[] = [];
const savedDepths: number[] = [];
/** Objects that a parameter hides, or that a built-in is working on. They are still alive. */
const hidden: Value[] = [];

/** `name = value`: makes a variable of the running call, unless it has one. */
export function bindLocal(cell: Cell, value: Value): void {
  if (cell.depth !== frames.depth) {
    const at = frames.saved++;
    savedCells[at] = cell;
    savedValues[at] = cell.value;
    savedDepths[at] = cell.depth;
    cell.depth = frames.depth;
  }
  cell.value = value;
}

/** Undoes the bindings made since `frames.saved` was `mark`. */
export function unbindLocals(mark: number): void {
  for (let at = frames.saved - 1; at >= mark; at--) {
    const cell = savedCells[at];
    cell.value = savedValues[at];
    cell.depth = savedDepths[at];
    savedValues[at] = undefined;
  }
  frames.saved = mark;
}

/** Keeps a value among the held ones until `frames.hiddenCount` is put back. */
export function hold(value: Value): void {
  hidden[frames.hiddenCount++] = value;
}

/** Binds a parameter, and gives the value to put back afterwards. */
export function bindParameter(cell: Cell, value: Value): Value | undefined {
  const before = cell.value;
  if (typeof before === 'object') hold(before);
  cell.value = value;
  return before;
}

/** Every value that a variable holds, visible or not. */
export function heldValues(): Value[] {
  const held = hidden.slice(0, frames.hiddenCount);
  for (const { value } of cells.values()) if (value !== undefined) held.push(value);
  for (let at = 0; at < frames.saved; at++) held.push(savedValues[at] ?? null);
  return frames.waiting ? held.concat(frames.waiting()) : held;
}

export function visibleNames(): string[] {
  return [...cells].filter(([, cell]) => cell.value !== undefined).map(([name]) => name);
}

/** Runs a whole query or callback with these variables, and none afterwards. */
export function withVariables<T>(variables: Iterable<[string, Value]>, run: () => T): T {
  const { depth, saved, hiddenCount } = frames;
  frames.depth++;
  try {
    for (const [name, value] of variables) bindLocal(cellOf(name), value);
    return run();
  } finally {
    unbindLocals(saved);
    frames.depth = depth;
    hidden.length = frames.hiddenCount = hiddenCount;
  }
}
