// What happened to a collection's schema since its checkpoint. This is a stored format.
import type { Schema } from '../../language/schema.ts';
import type { History } from '../../protocol/playground.ts';

/** A place in the workspace's history. The time tells it from the same id after a reset. */
export interface Moment {
  id: number;
  time: number | null;
}

/** A run that had schema statements. */
export interface Step {
  moment: Moment;
  /** Those statements, and the variables that they need. */
  code: string;
  /** Null when the step starts where the one before it ended. */
  before: Schema | null;
  after: Schema;
}

export interface Journal {
  /** Milliseconds since 1970. */
  markedAt: number;
  checkpoint: Schema;
  steps: Step[];
}

/** The firings of tasks are merged and forgotten early, so a step goes by the run before them. */
export function momentOf({ entries, current }: History): Moment {
  const run = entries.findLast(({ id, firings }) => id <= current && firings === undefined);
  if (run) return { id: run.id, time: run.time };
  return { id: current, time: entries.find(({ id }) => id === current)?.time ?? null };
}

/** Without the steps that were undone and can no longer be redone. */
export function withoutLostSteps(journal: Journal, { entries, earliest }: History): Journal {
  const times = new Map(entries.map(({ id, time }) => [id, time]));
  const isKnown = ({ moment }: Step): boolean =>
    moment.id <= earliest || times.get(moment.id) === moment.time;
  return { ...journal, steps: journal.steps.filter(isKnown) };
}

export function stepsInEffect(journal: Journal, history: History): Step[] {
  return withoutLostSteps(journal, history).steps.filter(
    ({ moment }) => moment.id <= history.current,
  );
}

export function withStep(journal: Journal, history: History, step: Step): Journal {
  const { steps } = withoutLostSteps(journal, history);
  const earlier = stepsInEffect(journal, history);
  const previous = earlier.at(-1)?.after ?? journal.checkpoint;
  const followsOn = JSON.stringify(previous) === JSON.stringify(step.before);
  const added = { ...step, before: followsOn ? null : step.before };
  // A run that changed nothing leaves the undone steps to be redone after it.
  return { ...journal, steps: [...earlier, added, ...steps.slice(earlier.length)] };
}
