import { operationError, type QueryError } from '../../language/query-error.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { Closure } from '../model/closure.ts';
import type { Value } from '../model/value.ts';
import { NO_CELL, type Cell } from './cells.ts';
import { failureOf } from './failure.ts';
import type { Machine } from './machine.ts';
import type { Step, Query } from './query.ts';

export const MAX_ACTIVATIONS = 24;
/** Of all closures together; this keeps JavaScript's own stack far from its end. */
const MAX_CALL_DEPTH = 500;
/** So many parameters are saved in JavaScript's own frame, which is the quickest place. */
export const PARAMETERS_IN_FRAME = 3;

export interface CompiledBody {
  run: Step;
  hasSideEffects: boolean;
  /** The same, for where it stands in its query: an `nse()` before it may excuse its writes. */
  needsChangeInPlace: boolean;
  /** Raises for a literal that cannot be read, such as a bad regex. */
  checkLiterals(): void;
}

/** A closure with its code, which is bound to the cells of one machine. */
export class CompiledClosure extends Closure {
  /** One for each parameter. */
  readonly cells: Cell[];
  private readonly machine: Machine;
  private readonly body: Step;
  private readonly checkLiterals: () => void;
  // The size and the start of `cells` again, since a field is quicker to read than an item.
  readonly count: number;
  private readonly first: Cell;
  private readonly second: Cell;
  private readonly third: Cell;
  private activations = 0;
  private needsChange: boolean;

  constructor(machine: Machine, node: NodeOf<'closure'>, source: string, compiled: CompiledBody) {
    super(node, source, compiled.hasSideEffects);
    this.machine = machine;
    this.cells = this.params.map((name) => machine.cells.of(name));
    this.count = this.cells.length;
    [this.first = NO_CELL, this.second = NO_CELL, this.third = NO_CELL] = this.cells;
    this.body = compiled.run;
    this.needsChange = compiled.needsChangeInPlace;
    this.checkLiterals = compiled.checkLiterals;
  }

  withoutChange(): Closure {
    const run: Step = (query) => {
      const { changeId } = query;
      query.changeId = 0;
      try {
        return this.body(query);
      } finally {
        query.changeId = changeId;
      }
    };
    const { machine, node, source, hasSideEffects, checkLiterals } = this;
    return new CompiledClosure(machine, node, source, {
      run,
      hasSideEffects,
      needsChangeInPlace: hasSideEffects,
      checkLiterals,
    });
  }

  checkCallable(query: Query): void {
    if (this.needsChange && query.changeId === 0) {
      throw operationError(
        'this closure has side effects, and the query has no change; add `wse()`',
      ).because('needs-change');
    }
  }

  call(query: Query, a: Value = null, b: Value = null, c: Value = null, rest?: Value[]): Value {
    const value = this.attempt(query, a, b, c, rest);
    if (value === undefined) throw failureOf(query);
    return value;
  }

  /** As `call`, but gives undefined for a failure. */
  attempt(query: Query, a: Value, b: Value, c: Value, rest?: Value[]): Value | undefined {
    const { machine, count } = this;
    const { savedCount, heldCount } = machine;
    this.enter(query);
    const beforeA = count > 0 ? machine.bindParameter(this.first, a) : undefined;
    const beforeB = count > 1 ? machine.bindParameter(this.second, b) : undefined;
    const beforeC = count > 2 ? machine.bindParameter(this.third, c) : undefined;
    if (count > PARAMETERS_IN_FRAME) this.bindRest(rest);
    try {
      return this.body(query);
    } finally {
      if (machine.savedCount !== savedCount) machine.unbindLocals(savedCount);
      if (count > 2) this.third.value = beforeC;
      if (count > 1) this.second.value = beforeB;
      if (count > 0) this.first.value = beforeA;
      this.leave(heldCount);
    }
  }

  during<T>(query: Query, loop: () => T): T {
    const { machine } = this;
    const { savedCount, heldCount } = machine;
    this.enter(query);
    const cells = this.cells.slice(0, PARAMETERS_IN_FRAME);
    const before = cells.map((cell) => machine.bindParameter(cell, null));
    try {
      return loop();
    } finally {
      machine.unbindLocals(savedCount);
      for (let i = cells.length - 1; i >= 0; i--) cells[i].value = before[i];
      this.leave(heldCount);
    }
  }

  repeat(query: Query, a: Value, b: Value, c: Value = null): Value {
    const { machine, count } = this;
    const { savedCount } = machine;
    machine.countTurn();
    if (count > 0) this.first.value = a;
    if (count > 1) {
      this.second.value = b;
      if (count > 2) this.third.value = c;
      if (count > PARAMETERS_IN_FRAME) this.bindRest();
    }
    const value = this.body(query);
    if (machine.savedCount !== savedCount) machine.unbindLocals(savedCount);
    if (value === undefined) throw failureOf(query);
    return value;
  }

  protected leaveQuery(): void {
    this.checkLiterals();
    this.needsChange = this.hasSideEffects;
  }

  private enter(query: Query): void {
    const { machine } = this;
    if (this.needsChange) this.checkCallable(query);
    if (this.activations >= MAX_ACTIVATIONS || machine.depth > MAX_CALL_DEPTH) throw this.tooDeep();
    machine.countTurn();
    machine.calls[machine.depth++] = this;
    this.activations++;
  }

  private leave(heldCount: number): void {
    const { machine } = this;
    this.activations--;
    machine.depth--;
    machine.heldCount = heldCount;
  }

  private bindRest(values: readonly Value[] = []): void {
    for (let at = PARAMETERS_IN_FRAME; at < this.count; at++) {
      this.machine.bindLocal(this.cells[at], values[at - PARAMETERS_IN_FRAME] ?? null);
    }
  }

  private tooDeep(): QueryError {
    return operationError(
      this.activations >= MAX_ACTIVATIONS
        ? `a closure can be ${MAX_ACTIVATIONS} calls deep at most`
        : `calls may nest ${MAX_CALL_DEPTH} levels at most`,
    );
  }
}
