import { encodeUtf8 } from '../../protocol/byte-string.ts';
import type { NodeOf } from '../syntax/ast.ts';
import { closureDoc, closureSource, formatClosure, minifyClosure } from '../syntax/closure-text.ts';
import { operationError, type QueryError } from '../values/query-error.ts';
import type { Value } from '../values/value.ts';
import type { Eval, Query } from './query.ts';
import { bindLocal, bindParameter, cellOf, frames, unbindLocals, type Cell } from './variables.ts';

export const MAX_ACTIVATIONS = 24;
/** Of all closures together; this keeps JavaScript's own stack far from its end. */
const MAX_CALL_DEPTH = 500;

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
  private readonly cells: Cell[];
  private activations = 0;
  private needsChange: boolean;
  /** Set once a thing, list, type or procedure holds it. */
  private minified: string | null = null;

  constructor(node: NodeOf<'closure'>, source: string, compiled: CompiledBody) {
    this.node = node;
    this.source = source;
    this.params = node.params.map((param) => param.text);
    this.cells = this.params.map(cellOf);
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
    return new Closure(node, source, { run, hasSideEffects, checkLiterals });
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
    if (this.needsChange) this.checkCallable(query);
    if (this.activations >= MAX_ACTIVATIONS || frames.depth > MAX_CALL_DEPTH) throw this.tooDeep();
    const { cells } = this;
    const count = cells.length;
    const { saved, hiddenCount } = frames;
    frames.depth++;
    this.activations++;
    // The first three parameters are saved in JavaScript's own frame, which is the quickest place.
    const beforeA = count > 0 ? bindParameter(cells[0], a) : undefined;
    const beforeB = count > 1 ? bindParameter(cells[1], b) : undefined;
    const beforeC = count > 2 ? bindParameter(cells[2], c) : undefined;
    for (let i = 3; i < count; i++) bindLocal(cells[i], rest?.[i - 3] ?? null);
    try {
      return this.body(query);
    } finally {
      if (frames.saved !== saved) unbindLocals(saved);
      if (count > 2) cells[2].value = beforeC;
      if (count > 1) cells[1].value = beforeB;
      if (count > 0) cells[0].value = beforeA;
      this.activations--;
      frames.depth--;
      frames.hiddenCount = hiddenCount;
    }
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

  private tooDeep(): QueryError {
    return operationError(
      this.activations >= MAX_ACTIVATIONS
        ? `a closure can be ${MAX_ACTIVATIONS} calls deep at most`
        : `calls may nest ${MAX_CALL_DEPTH} levels at most`,
    );
  }
}
