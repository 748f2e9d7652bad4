import { encodeUtf8 } from '../../protocol/byte-string.ts';
import type { NodeOf } from '../syntax/ast.ts';
import { closureDoc, closureSource, formatClosure, minifyClosure } from '../syntax/closure-text.ts';
import { operationError, type QueryError } from '../values/query-error.ts';
import type { Value } from '../values/value.ts';
import type { Eval, Query } from './query.ts';
import { bindLocal, bindParameter, Cell, cellOf, frames, unbindLocals } from './variables.ts';

export const MAX_ACTIVATIONS = 24;
/** Of all closures together; this keeps JavaScript's own stack far from its end. */
const MAX_CALL_DEPTH = 500;

const UNUSED = new Cell();

export interface CompiledBody {
  run: Eval;
  hasSideEffects: boolean;
  /** The same, for where it stands in its query: an `nse()` before it may excuse its writes. */
  needsChangeInPlace: boolean;
  /** Raises for a literal that cannot be read, such as a bad regex. */
  checkLiterals(): void;
}

/** A closure captures nothing, so it is only its text and its code. */
export class Closure {
  readonly node: NodeOf<'closure'>;
  /** The text that the ranges in `node` refer to. */
  readonly source: string;
  readonly params: string[];
  readonly hasSideEffects: boolean;
  private readonly body: Eval;
  private readonly checkLiterals: () => void;
  private readonly count: number;
  private readonly first: Cell;
  private readonly second: Cell;
  private readonly third: Cell;
  private readonly rest: Cell[];
  private activations = 0;
  private needsChange: boolean;
  /** Set once a thing, list, type or procedure holds it. */
  private minified: string | null = null;

  constructor(node: NodeOf<'closure'>, source: string, compiled: CompiledBody) {
    this.node = node;
    this.source = source;
    this.params = node.params.map((param) => param.text);
    this.count = this.params.length;
    [this.first = UNUSED, this.second = UNUSED, this.third = UNUSED, ...this.rest] =
      this.params.map(cellOf);
    this.body = compiled.run;
    this.hasSideEffects = compiled.hasSideEffects;
    this.needsChange = compiled.needsChangeInPlace;
    this.checkLiterals = compiled.checkLiterals;
  }

  get kind(): 'closure' {
    return 'closure';
  }

  /** How an answer shows it, as a byte string: as it was typed, or minified once it is held. */
  get text(): string {
    return this.minified ?? encodeUtf8(closureSource(this.source, this.node));
  }

  /** What `str()` gives, as a byte string. */
  get formatted(): string {
    return encodeUtf8(formatClosure(this.source, this.node));
  }

  /** As ordinary text. */
  get doc(): string {
    return closureDoc(this.node);
  }

  /** Readies it for being held. */
  detach(): this {
    if (this.minified === null) {
      this.checkLiterals();
      this.needsChange = this.hasSideEffects;
      this.minified = encodeUtf8(minifyClosure(this.source, this.node));
    }
    return this;
  }

  /** The same closure, but for the query having no change while it runs. */
  withoutChange(): Closure {
    const run: Eval = (query) => {
      const { changeId } = query;
      query.changeId = 0;
      try {
        return this.body(query);
      } finally {
        query.changeId = changeId;
      }
    };
    const { node, source, hasSideEffects, checkLiterals } = this;
    return new Closure(node, source, {
      run,
      hasSideEffects,
      needsChangeInPlace: hasSideEffects,
      checkLiterals,
    });
  }

  /** Raises unless the query may call it. Built-ins ask first, so an empty list is refused too. */
  checkCallable(query: Query): void {
    if (this.needsChange && query.changeId === 0) {
      throw operationError(
        'this closure has side effects, and the query has no change; add `wse()`',
      ).because('needs-change');
    }
  }

  /** Surplus arguments are ignored, and missing ones are nil. `rest` has the fourth and later. */
  call(query: Query, a: Value = null, b: Value = null, c: Value = null, rest?: Value[]): Value {
    const { saved, hiddenCount } = frames;
    this.enter(query);
    // The first three parameters are saved in JavaScript's own frame, which is the quickest place.
    const { count } = this;
    const beforeA = count > 0 ? bindParameter(this.first, a) : undefined;
    const beforeB = count > 1 ? bindParameter(this.second, b) : undefined;
    const beforeC = count > 2 ? bindParameter(this.third, c) : undefined;
    if (count > 3) this.bindRest(rest);
    try {
      return this.body(query);
    } finally {
      if (frames.saved !== saved) unbindLocals(saved);
      if (count > 2) this.third.value = beforeC;
      if (count > 1) this.second.value = beforeB;
      if (count > 0) this.first.value = beforeA;
      this.leave(hiddenCount);
    }
  }

  /** Enters the closure once for a whole loop, which calls it through `repeat` and in no other way. */
  during<T>(query: Query, loop: () => T): T {
    const { saved, hiddenCount } = frames;
    this.enter(query);
    const cells = [this.first, this.second, this.third];
    const before = cells.map((cell) => bindParameter(cell, null));
    try {
      return loop();
    } finally {
      unbindLocals(saved);
      for (let i = cells.length - 1; i >= 0; i--) cells[i].value = before[i];
      this.leave(hiddenCount);
    }
  }

  repeat(query: Query, a: Value, b: Value, c: Value = null): Value {
    const { saved } = frames;
    const { count } = this;
    if (count > 0) this.first.value = a;
    if (count > 1) {
      this.second.value = b;
      if (count > 2) this.third.value = c;
      if (count > 3) this.bindRest();
    }
    const value = this.body(query);
    if (frames.saved !== saved) unbindLocals(saved);
    return value;
  }

  apply(query: Query, args: readonly Value[]): Value {
    return this.call(query, args[0], args[1], args[2], args.slice(3));
  }

  /** Evaluates only the arguments that it has a parameter for. `given` comes before them. */
  evaluateArguments(query: Query, args: readonly Eval[], given: Value[] = []): Value[] {
    for (let i = 0; i < args.length && given.length < this.params.length; i++) {
      given.push(args[i](query));
    }
    return given;
  }

  private enter(query: Query): void {
    if (this.needsChange) this.checkCallable(query);
    if (this.activations >= MAX_ACTIVATIONS || frames.depth > MAX_CALL_DEPTH) throw this.tooDeep();
    frames.depth++;
    this.activations++;
  }

  private leave(hiddenCount: number): void {
    this.activations--;
    frames.depth--;
    frames.hiddenCount = hiddenCount;
  }

  private bindRest(values: readonly Value[] = []): void {
    this.rest.forEach((cell, index) => bindLocal(cell, values[index] ?? null));
  }

  private tooDeep(): QueryError {
    return operationError(
      this.activations >= MAX_ACTIVATIONS
        ? `a closure can be ${MAX_ACTIVATIONS} calls deep at most`
        : `calls may nest ${MAX_CALL_DEPTH} levels at most`,
    );
  }
}
