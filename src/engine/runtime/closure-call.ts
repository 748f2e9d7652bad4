import { typeError, type QueryError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import { typeName, type Value } from '../model/value.ts';
import { readAll } from './arguments.ts';
import { NO_CELL, type Cell } from './cells.ts';
import { PARAMETERS_IN_FRAME, type CompiledClosure } from './compiled-closure.ts';
import type { Operand } from './operand.ts';
import type { Query, Step } from './query.ts';
import type { Site } from './site.ts';

const NIL: Operand = { cell: NO_CELL, run: () => null };

export function notCallable(name: string, value: Value): QueryError {
  return typeError(`\`${name}\` is of type \`${typeName(value)}\`, which cannot be called`);
}

/** Calls closures with the arguments of one call site. A surplus argument is never evaluated. */
export class ClosureCall {
  private readonly site: Site;
  private readonly name: string;
  private readonly args: Operand[];
  // The first arguments again, since a field is quicker to read than an item.
  private readonly cellA: Cell;
  private readonly cellB: Cell;
  private readonly cellC: Cell;
  private readonly runA: Step;
  private readonly runB: Step;
  private readonly runC: Step;

  constructor(site: Site, name: string, args: Operand[]) {
    this.site = site;
    this.name = name;
    this.args = args;
    const [a = NIL, b = NIL, c = NIL] = args;
    ({ cell: this.cellA, run: this.runA } = a);
    ({ cell: this.cellB, run: this.runB } = b);
    ({ cell: this.cellC, run: this.runC } = c);
  }

  call(query: Query, callee: Closure): Value | undefined {
    const closure = callee as CompiledClosure;
    const { count } = closure;
    if (count > PARAMETERS_IN_FRAME) return this.callWithArray(query, closure, []);
    const a = count > 0 ? (this.cellA.value ?? this.runA(query)) : null;
    if (a === undefined) return a;
    const b = count > 1 ? (this.cellB.value ?? this.runB(query)) : null;
    if (b === undefined) return b;
    const c = count > 2 ? (this.cellC.value ?? this.runC(query)) : null;
    return c === undefined ? c : this.enter(query, closure, a, b, c, undefined);
  }

  /** The closure gets `self` before the arguments. */
  callMethod(query: Query, callee: Closure, self: Value): Value | undefined {
    const closure = callee as CompiledClosure;
    const { count } = closure;
    if (count > PARAMETERS_IN_FRAME) return this.callWithArray(query, closure, [self]);
    const b = count > 1 ? (this.cellA.value ?? this.runA(query)) : null;
    if (b === undefined) return b;
    const c = count > 2 ? (this.cellB.value ?? this.runB(query)) : null;
    return c === undefined ? c : this.enter(query, closure, self, b, c, undefined);
  }

  private callWithArray(query: Query, closure: CompiledClosure, first: Value[]): Value | undefined {
    const values = readAll(query, this.args.slice(0, closure.count - first.length));
    if (values === undefined) return undefined;
    const [a = null, b = null, c = null, ...rest] = [...first, ...(values as Value[])];
    return this.enter(query, closure, a, b, c, rest);
  }

  private enter(
    query: Query,
    closure: CompiledClosure,
    a: Value,
    b: Value,
    c: Value,
    rest: Value[] | undefined,
  ): Value | undefined {
    let result: Value | undefined;
    try {
      result = closure.attempt(query, a, b, c, rest);
    } catch (thrown) {
      this.site.fail(query, thrown);
    }
    return result === undefined ? this.site.passOnFromCall(query, this.name) : result;
  }
}
