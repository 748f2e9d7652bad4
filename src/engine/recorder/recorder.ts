// Records a run, and only then lets the user move through it: an engine that runs in one go cannot
// wait for a click, and a recording also goes backwards.
import { QueryError } from '../../language/query-error.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { outcomeOf } from '../../protocol/outcome.ts';
import { isEvent, PackageType, type Package } from '../../protocol/package.ts';
import type { QueryToRecord } from '../../protocol/stepping.ts';
import { warningOf } from '../../protocol/warning.ts';
import { summarizeWire } from '../../protocol/wire-summary.ts';
import { decodeWire } from '../../protocol/wire-value.ts';
import { watchingWrites } from '../model/write-watcher.ts';
import type { Engine } from '../node/engine.ts';
import type { StepHook } from '../runtime/machine.ts';
import type { Step } from '../runtime/query.ts';
import { FIRST_USER_ID } from '../state/node-state.ts';
import { Collection } from '../state/scope.ts';
import { Recording } from './recording.ts';
import { Spot } from './spot.ts';
import { Tracer, type RecordingLimits } from './tracer.ts';

export const LIMITS: RecordingLimits = { steps: 500_000, seconds: 10, megabytes: 500 };
/** Generous, since a module may have to start first. */
const MODULE_WAIT_SECONDS = 60;
const LONGEST_ANSWER = 200;

/** The step hook of one engine. That engine's host must pass its work through `perform`. */
export class Recorder implements StepHook {
  private readonly limits: RecordingLimits;
  private tracer: Tracer | null = null;
  private millisecondsLeft = 0;

  constructor(limits = LIMITS) {
    this.limits = limits;
  }

  around(part: Node | Link, source: string, run: Step): Step {
    const spot = new Spot(part, source);
    return (query) => (this.tracer ? this.tracer.runSpot(spot, run, query) : run(query));
  }

  aroundCall(body: Step): Step {
    return (query) => {
      const { calls, depth } = query.machine;
      return this.tracer ? this.tracer.runCall(calls[depth - 1]!, body, query) : body(query);
    };
  }

  perform(work: () => unknown): void {
    const { tracer } = this;
    if (!tracer) return void work();
    tracer.deadline = performance.now() + this.millisecondsLeft;
    watchingWrites(tracer.trace.writes, work);
    this.millisecondsLeft = tracer.deadline - performance.now();
  }

  /** `reply` is null for a run that was cut short. The recording holds until the engine runs again. */
  async record(
    engine: Engine,
    { scope, code, data }: QueryToRecord,
  ): Promise<{ recording: Recording; reply: Package | null }> {
    const tracer = (this.tracer = new Tracer(code, collectionOf(engine, scope), this.limits));
    this.millisecondsLeft = 1000 * this.limits.seconds;
    const reply = await this.ask(engine, tracer, data);
    this.tracer = null;
    const cutShort = this.describeCut(tracer.passed, reply);
    if (!cutShort) tracer.end(endingOf(reply!));
    const { builtins } = engine.machine;
    const recording = new Recording(tracer.trace, tracer.source, builtins, cutShort);
    return { recording, reply: cutShort ? null : reply };
  }

  /** Null when a module gave no reply in time. */
  private async ask(engine: Engine, { trace }: Tracer, data: Uint8Array): Promise<Package | null> {
    let answer!: (reply: Package | null) => void;
    const answered = new Promise<Package | null>((resolve) => (answer = resolve));
    const connection = engine.connect((sent) => {
      if (!isEvent(sent)) return answer(sent);
      const warning = warningOf({ type: sent.type, body: decodeWire(sent.data) });
      if (warning) trace.addLine(warning.text, !warning.isLog);
    }, FIRST_USER_ID);
    this.perform(() => connection.receive({ pid: 0, type: PackageType.query, data }));
    const timer = setTimeout(answer, 1000 * MODULE_WAIT_SECONDS, null);
    const reply = await answered;
    clearTimeout(timer);
    connection.close();
    return reply;
  }

  private describeCut(passed: Tracer['passed'], reply: Package | null): string | null {
    if (!passed) return reply ? null : `A module gave no reply in ${MODULE_WAIT_SECONDS} seconds.`;
    const unit = { steps: 'steps', seconds: 'seconds of running', megabytes: 'MB of values' };
    const limit = this.limits[passed].toLocaleString('en');
    return `A recording is limited to ${limit} ${unit[passed]}.`;
  }
}

function collectionOf(engine: Engine, name: string): Collection | null {
  try {
    const scope = engine.findScope(name);
    return scope instanceof Collection ? scope : null;
  } catch (error) {
    // The query fails in the same way.
    if (error instanceof QueryError) return null;
    throw error;
  }
}

function endingOf(reply: Package): QueryError | string {
  const outcome = outcomeOf(reply);
  if (!outcome.error) return summarizeWire(outcome.value, LONGEST_ANSWER);
  const { code, message, body } = outcome.error;
  return Object.assign(new QueryError(code, message), { range: body.range, reason: body.reason });
}
