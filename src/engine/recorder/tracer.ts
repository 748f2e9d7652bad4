import type { SourceRange } from '../../language/errors.ts';
import { QueryError } from '../../language/query-error.ts';
import type { StepKind } from '../../protocol/stepping.ts';
import type { Closure } from '../model/closure.ts';
import type { Value } from '../model/value.ts';
import type { Query, Step } from '../runtime/query.ts';
import type { Collection } from '../state/scope.ts';
import { isContainer, keep, type Kept } from './kept.ts';
import type { Spot } from './spot.ts';
import { Call, Trace } from './trace.ts';

export interface RecordingLimits {
  steps: number;
  seconds: number;
  /** Of all that the run allocates, since a recording keeps what the run lets go of. */
  megabytes: number;
}

/** Unwinds a run that has passed a limit. It is no error of the language, so `try` lets it by. */
const PAST_LIMIT = new Error('the recording is full');

/** Follows one run, with its futures, and writes its trace. */
export class Tracer {
  readonly trace = new Trace();
  /** The text of the query. */
  source: string;
  /** Which limit the run has passed. */
  passed: keyof RecordingLimits | null = null;
  /** A reading of `performance.now()`. */
  deadline = Infinity;
  private readonly limits: RecordingLimits;
  private readonly collection: Collection | null;
  private readonly queryCall = new Call(null, null, null);
  private call = this.queryCall;
  /** The innermost running code of `call`. */
  private spot: Spot | null = null;
  private computedBy: Spot | null = null;
  private computed: Kept = null;
  /** The error that has its step already, on its way out through the code around it. */
  private raised: QueryError | null = null;
  private allocated = 0;
  private hasRunFuture = false;

  constructor(source: string, collection: Collection | null, limits: RecordingLimits) {
    this.source = source;
    this.collection = collection;
    this.limits = limits;
  }

  runSpot(spot: Spot, run: Step, query: Query): Value | undefined {
    const outer = this.spot;
    if (!spot.isPlaced) spot.place(outer);
    if (this.trace.now === 0) this.begin(query);
    for (const name of spot.loopNames) this.assign(this.call, name, query);
    if (spot.stopsBefore) this.stop('next', spot.source, spot.stopsBefore, query);
    this.spot = spot;
    try {
      const value = run(query);
      if (value !== undefined) this.finish(spot, value, query);
      else if (query.jump === 'raise') this.raise(spot, query.failure, query);
      return value;
    } catch (thrown) {
      this.raise(spot, thrown, query);
      throw thrown;
    } finally {
      this.spot = outer;
    }
  }

  /** The parameters are bound by now. */
  runCall(closure: Closure, body: Step, query: Query): Value | undefined {
    const { call: outerCall, spot: outerSpot } = this;
    const isFuture = query.isCallback && outerCall === this.queryCall;
    if (isFuture && !this.hasRunFuture) {
      this.hasRunFuture = true;
      this.stop('wait', this.source, null, query);
    }
    const call = new Call(isFuture ? null : outerCall, closure, outerSpot);
    for (const name of closure.params) this.assign(call, name, query);
    if (!outerSpot || this.trace.steps.at(-1)?.kind === 'return') this.computedBy = null;
    this.call = call;
    this.spot = null;
    try {
      const value = body(query);
      if (value !== undefined) this.returnFrom(closure, value, query);
      return value;
    } finally {
      this.call = outerCall;
      this.spot = outerSpot;
    }
  }

  /** `outcome` is an error, or the text of the answer. */
  end(outcome: QueryError | string): void {
    const error = typeof outcome === 'string' ? null : outcome;
    if (error) this.computedBy = null;
    else this.trace.answer = outcome as string;
    this.add('end', this.source, error?.range ?? null, error);
  }

  private begin(query: Query): void {
    this.source = query.source;
    for (const [name, value] of query.machine.visibleVariables()) this.call.assign(0, name, value);
  }

  private assign(call: Call, name: string, { machine }: Query): void {
    call.assign(this.trace.now, name, machine.cells.of(name).value ?? null);
  }

  private finish(spot: Spot, value: Value, query: Query): void {
    const { part } = spot;
    if (typeof value === 'object' && isContainer(value)) this.trace.touch(value);
    if (spot.showsValue) {
      this.computedBy = spot;
      this.computed = value;
    }
    if (part.kind === 'assign') {
      const name = part.name.text;
      let { call } = this;
      // `=` makes a variable of this call; `+=` and its kin change the nearest one.
      while (part.assignment.operator && call.caller && !call.variables.has(name))
        call = call.caller;
      call.assign(this.trace.now, name, value);
    }
    if (spot.stopsAfter) this.stop('next', spot.source, spot.stopsAfter, query);
  }

  private returnFrom({ source, node }: Closure, value: Value, query: Query): void {
    if (this.computed !== value) this.computedBy = null;
    this.computed = value;
    this.stop('return', source, node, query);
  }

  private raise(spot: Spot, thrown: unknown, query: Query): void {
    if (!(thrown instanceof QueryError) || thrown === this.raised) return;
    const range = spot.source === this.source ? thrown.range : undefined;
    this.stop('raise', spot.source, range ?? spot.part, query, thrown);
  }

  private stop(
    kind: StepKind,
    source: string,
    range: SourceRange | null,
    query: Query,
    error: QueryError | null = null,
  ): void {
    const { trace, limits } = this;
    const { allocated } = query.machine.budget;
    // Each callback of a future counts from zero again.
    trace.charge(allocated >= this.allocated ? allocated - this.allocated : allocated);
    this.allocated = allocated;
    if (trace.now >= limits.steps) this.passed ??= 'steps';
    else if (trace.size > limits.megabytes * 2 ** 20) this.passed ??= 'megabytes';
    else if (performance.now() > this.deadline) this.passed ??= 'seconds';
    if (this.passed && trace.now > 0) throw PAST_LIMIT;
    this.raised = error;
    this.add(kind, source, range, error);
  }

  private add(
    kind: StepKind,
    source: string,
    range: SourceRange | null,
    error: QueryError | null,
  ): void {
    const { trace, call, computedBy } = this;
    const computed = (this.computed = keep(this.computed));
    const touchedCount = trace.touched.length;
    trace.addStep(
      { kind, call, source, range, computedBy, computed, error, touchedCount },
      this.collection,
    );
  }
}
