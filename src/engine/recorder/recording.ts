import { errorKind } from '../../language/errors.ts';
import type {
  CallView,
  MarkedLine,
  OpenedBoxes,
  RecordingSummary,
  Slot,
  Source,
  StepView,
  Stride,
} from '../../protocol/stepping.ts';
import type { BuiltinTable } from '../runtime/builtin-table.ts';
import { nameOfCall } from './call-name.ts';
import { Indexes } from './indexes.ts';
import type { Container } from './kept.ts';
import { Moment, oneLine, targetOf } from './moment.ts';
import { drawBoxes } from './picture.ts';
import { firstAfter } from './timeline.ts';
import type { Call, TracedStep, Trace } from './trace.ts';

const MAX_CALLS = 50;
const MAX_VARIABLES = 100;
const MAX_LOG_LINES = 200;
const MAX_SOURCES = 200;
/** What was touched stays in the drawing for this many steps, so that a loop does not flicker. */
const STEPS_IN_FOCUS = 6;
const MAX_TOUCHED = 16;
const MAX_HELD = 24;

/** A run that has ended, to look at step by step. It reads the engine's objects, which must rest. */
export class Recording {
  readonly summary: RecordingSummary;
  private readonly trace: Trace;
  private readonly code: string;
  private readonly builtins: BuiltinTable;
  private readonly numbers = new Map<Container, number>();
  private readonly indexes: Indexes;

  constructor(trace: Trace, code: string, builtins: BuiltinTable, cutShort: string | null) {
    this.trace = trace;
    this.code = code;
    this.builtins = builtins;
    const { steps } = trace;
    const sources = new Set<string>();
    for (const { source } of steps) if (source !== code) sources.add(source);
    this.summary = {
      stepCount: steps.length,
      errorStep: errorStepOf(steps),
      definesTwice: steps.at(-1)?.error?.reason === 'already-exists',
      cutShort,
      sources: [...sources].slice(0, MAX_SOURCES),
    };
    this.indexes = new Indexes(trace);
  }

  momentAt(index: number): Moment {
    return new Moment(this.trace, index, this.indexes);
  }

  view(index: number, opened: OpenedBoxes = {}): StepView {
    const { steps, log, root } = this.trace;
    const { kind, call, source, range, computedBy, computed, error } = steps[index];
    const moment = this.momentAt(index);
    const held = new Set<Container>();
    const calls = this.callViews(call, moment, held);
    const logCount = firstAfter(log, index);
    const { start, end } = computedBy?.range ?? { start: 0, end: 0 };
    return {
      index,
      kind,
      code: range && { source: this.sourceOf(source), start: range.start, end: range.end },
      computed: computedBy && {
        code: oneLine(computedBy.source.slice(start, end)),
        text: moment.text(computed),
      },
      result: kind === 'return' ? moment.text(computed) : kind === 'end' ? this.trace.answer : null,
      error: error && {
        kind: errorKind(error.code) ?? `error ${error.code}`,
        message: error.message,
      },
      calls,
      boxes: drawBoxes({
        moment,
        root: root.at(index) ?? null,
        held: [...held].slice(0, MAX_HELD),
        touched: this.touchedAround(index),
        opened,
        numberOf: (container) => this.numberOf(container),
      }),
      log: log
        .slice(Math.max(0, logCount - MAX_LOG_LINES), logCount)
        .map(({ text, isWarning }) => ({ text, isWarning })),
      logCount,
    };
  }

  /** Where a stride from this step leads: to the first or the last step if there is no other. */
  find(from: number, direction: 1 | -1, stride: Stride): number {
    const { steps } = this.trace;
    const { depth } = steps[from].call;
    let arrives: (step: TracedStep) => boolean = () => true;
    if (stride === 'over') arrives = ({ call }) => call.depth <= depth;
    else if (stride === 'out') arrives = this.leaves(steps[from].call);
    else if (stride !== 'step') arrives = this.isOnOneOf(stride.marks);
    let index = from + direction;
    while (index > 0 && index < steps.length - 1 && !arrives(steps[index])) index += direction;
    return Math.max(0, Math.min(index, steps.length - 1));
  }

  /** The callback of a future has no caller, so it is left for whatever runs next. */
  private leaves(call: Call): (step: TracedStep) => boolean {
    if (call.caller || !call.closure) return (step) => step.call.depth < call.depth;
    return (step) => step.call.depth === 0 && step.call !== call;
  }

  private isOnOneOf(marks: MarkedLine[]): (step: TracedStep) => boolean {
    const lines = marks.map(({ source, line }) => {
      const text = source ?? this.code;
      const texts = text.split('\n');
      const start = texts.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0);
      return { text, start, end: start + (texts[line]?.length ?? 0) };
    });
    return ({ kind, source, range }) =>
      kind === 'next' &&
      lines.some(
        ({ text, start, end }) => range!.start >= start && range!.start < end && text === source,
      );
  }

  /** Adds what the variables hold to `held`, that of the innermost call first. */
  private callViews(innermost: Call, moment: Moment, held: Set<Container>): CallView[] {
    const views: CallView[] = [];
    const inner = new Set<string>();
    for (let call: Call | null = innermost; call; call = call.caller) {
      const variables: Slot[] = [];
      let variablesLeftOut = 0;
      for (const [key, timeline] of call.variables) {
        const value = timeline.at(moment.step);
        // They are in the order in which they were made.
        if (value === undefined) break;
        const isHidden = inner.size === inner.add(key).size;
        if (variables.length === MAX_VARIABLES) {
          variablesLeftOut++;
          continue;
        }
        const target = targetOf(value);
        if (target) held.add(target);
        variables.push({
          key,
          text: moment.text(value),
          target: target && this.numberOf(target),
          isChanged: timeline.changesAt(moment.step),
          isHidden,
        });
      }
      views.push({
        name: nameOfCall(call, moment.step, this.builtins),
        variables,
        variablesLeftOut,
      });
    }
    if (views.length > MAX_CALLS) {
      const name = `… ${views.length - MAX_CALLS} more calls`;
      views.splice(MAX_CALLS - 1, views.length - MAX_CALLS, {
        name,
        variables: [],
        variablesLeftOut: 0,
      });
    }
    return views.reverse();
  }

  /** The latest first, and then what the next step will touch. */
  private touchedAround(index: number): Container[] {
    const { steps, touched } = this.trace;
    const from = steps[index - STEPS_IN_FOCUS]?.touchedCount ?? 0;
    const now = steps[index].touchedCount;
    const coming = touched.slice(now, steps[index + 1]?.touchedCount ?? now);
    return [...new Set([...touched.slice(from, now).reverse(), ...coming])].slice(0, MAX_TOUCHED);
  }

  private sourceOf(text: string): Source {
    return text === this.code ? null : text;
  }

  private numberOf(container: Container): number {
    const { numbers } = this;
    if (!numbers.has(container)) numbers.set(container, numbers.size);
    return numbers.get(container)!;
  }
}

/** An error that `try` caught has a step too, so the one that ended the run is found by its text. */
function errorStepOf(steps: TracedStep[]): number | null {
  const last = steps.at(-1);
  if (last?.kind !== 'end' || !last.error) return null;
  const { message } = last.error;
  const raised = steps.findLastIndex(
    ({ kind, error }) => kind === 'raise' && error?.message === message,
  );
  return raised < 0 ? steps.length - 1 : raised;
}
