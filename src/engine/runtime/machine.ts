// All the state of running code. Each engine has one machine, which runs one query at a time.
//
// Scope is dynamic, by shallow binding: each name has one cell with its current value. A call saves
// the cells that it binds, and puts them back when it ends. So the bound cells are always those of
// the running calls, however many names earlier queries have used.
import { maxQuotaError } from '../../language/query-error.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { Budget } from '../model/budget.ts';
import type { Closure } from '../model/closure.ts';
import type { Value } from '../model/value.ts';
import type { BuiltinTable } from './builtin-table.ts';
import { Cells, type Cell } from './cells.ts';
import type { CompiledClosure } from './compiled-closure.ts';
import type { Query, Step } from './query.ts';
import { SpareArrays } from './spare-arrays.ts';

/**
 * Hears of each statement and expression that runs. It is compiled into the code, so a machine
 * without one pays nothing. `source` is the text that the node's range refers to.
 */
export interface StepHook {
  /** May raise, to end a run that takes too many steps. */
  before?(node: Node, source: string, query: Query): void;
  /** Gives the code to run in the place of a node, or of a link with all of its chain before it. */
  around?(part: Node | Link, source: string, run: Step): Step;
  /** The same for the body of a closure. When that runs, the closure is the last of `calls`. */
  aroundCall?(body: Step): Step;
}

/** The clock is read only once in so many turns. */
const TURNS_PER_CHECK = 256;

export class Machine {
  readonly builtins: BuiltinTable;
  readonly stepHook: StepHook | undefined;
  readonly cells = new Cells();
  readonly budget = new Budget();
  readonly spareArrays = new SpareArrays();
  /** How many calls are running, the query included. */
  depth = 0;
  /** The closure at each depth, or null for a query. Those from `depth` on have ended. */
  readonly calls: (CompiledClosure | null)[] = [];
  /** How many bindings are saved. */
  savedCount = 0;
  /** How much of `held` is in use. */
  heldCount = 0;
  /** Gives the values that futures hold, and the queries that wait for them. */
  waiting: (() => Value[]) | null = null;
  /** The server cannot sort inside the closure of another sort. */
  isSorting = false;
  /** How deep each method of a wrap is in the packing of its own results. */
  readonly packingDepths = new Map<Closure, number>();
  private maxSeconds = Infinity;
  private deadline = Infinity;
  private turnsLeft = TURNS_PER_CHECK;
  // Three arrays and not one of records, so that a binding allocates nothing.
  private readonly savedCells: Cell[] = [];
  private readonly savedValues: (Value | undefined)[] = [];
  private readonly savedDepths: number[] = [];
  /** Objects that a parameter hides, or that a built-in is working on. They are still alive. */
  private readonly held: Value[] = [];
  /** Has the same value as `held` where a parameter hides it. */
  private readonly hidden: Value[] = [];

  constructor(builtins: BuiltinTable, stepHook?: StepHook) {
    this.builtins = builtins;
    this.stepHook = stepHook;
  }

  /** From now on. */
  limitTime(seconds: number | null): void {
    this.maxSeconds = seconds ?? Infinity;
    this.deadline = performance.now() + 1000 * this.maxSeconds;
  }

  /** Call for each turn of a loop and each call: without those, code cannot run for long. */
  countTurn(): void {
    if (--this.turnsLeft >= 0) return;
    // When this raises the count stays below zero, so `try` gains nothing by catching it.
    if (performance.now() > this.deadline)
      throw maxQuotaError(`one query may run for ${this.maxSeconds} s at most`);
    this.turnsLeft = TURNS_PER_CHECK;
  }

  /** `name = value`: makes a variable of the running call, unless it has one. */
  bindLocal(cell: Cell, value: Value): void {
    if (cell.depth !== this.depth) {
      const at = this.savedCount++;
      this.savedCells[at] = cell;
      this.savedValues[at] = cell.value;
      this.savedDepths[at] = cell.depth;
      cell.depth = this.depth;
    }
    cell.value = value;
  }

  /** Undoes the bindings made since `savedCount` was `mark`. */
  unbindLocals(mark: number): void {
    const { savedCells, savedValues, savedDepths } = this;
    for (let at = this.savedCount - 1; at >= mark; at--) {
      const cell = savedCells[at];
      cell.value = savedValues[at];
      cell.depth = savedDepths[at];
      savedValues[at] = undefined;
    }
    this.savedCount = mark;
  }

  /** Keeps a value among the held ones until `heldCount` is put back. */
  hold(value: Value): void {
    this.held[this.heldCount++] = value;
  }

  /** Binds a parameter, and gives the value to put back afterwards. */
  bindParameter(cell: Cell, value: Value): Value | undefined {
    const before = cell.value;
    if (typeof before === 'object') this.hold((this.hidden[this.heldCount] = before));
    cell.value = value;
    return before;
  }

  /** The variables that running code can read. */
  visibleVariables(): Map<string, Value> {
    const calls = this.calls.slice(0, this.depth);
    const bound = this.savedCells
      .slice(0, this.savedCount)
      .concat(...calls.map((call) => call?.cells ?? []));
    return new Map(bound.map(({ name, value }) => [name, value ?? null]));
  }

  /** Every value that a variable holds, visible or not, or that running code is working on. */
  heldValues(): Value[] {
    return this.withVariableValues(this.held.slice(0, this.heldCount));
  }

  /** Only those of variables and futures, which are all that the server searches. */
  variableValues(): Value[] {
    const held = this.held.slice(0, this.heldCount);
    return this.withVariableValues(held.filter((value, at) => value === this.hidden[at]));
  }

  private withVariableValues(held: Value[]): Value[] {
    for (const value of this.visibleVariables().values()) held.push(value);
    for (let at = 0; at < this.savedCount; at++) held.push(this.savedValues[at] ?? null);
    return this.waiting ? held.concat(this.waiting()) : held;
  }

  /** Runs a whole query or callback with these variables, and none afterwards. */
  withVariables<T>(variables: Iterable<[string, Value]>, run: () => T): T {
    const { depth, savedCount, heldCount } = this;
    this.calls[this.depth++] = null;
    try {
      for (const [name, value] of variables) this.bindLocal(this.cells.of(name), value);
      return run();
    } finally {
      this.unbindLocals(savedCount);
      this.calls.length = this.depth = depth;
      this.held.length = this.hidden.length = this.heldCount = heldCount;
      this.savedCells.length = this.savedValues.length = this.savedDepths.length = savedCount;
    }
  }
}

/** Something that each machine has one of, such as a buffer to use again, and that goes with it. */
export function perMachine<T>(make: (machine: Machine) => T): (machine: Machine) => T {
  const made = new WeakMap<Machine, T>();
  return (machine) => {
    let value = made.get(machine);
    if (value === undefined) made.set(machine, (value = make(machine)));
    return value;
  };
}
