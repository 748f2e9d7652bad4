// What a recorded run shows. All of it is plain data, so it can cross from the worker to the page.
import type { SourceRange } from '../language/errors.ts';

/** A snapshot's chunks, and the records of the changes after it. */
export interface StartingState {
  chunks: Uint8Array[];
  records: Uint8Array[];
}

export interface QueryToRecord {
  scope: string;
  code: string;
  /** The body of its package, which also has its arguments. */
  data: Uint8Array;
}

/** The text of a closure that was stored before the run, or null for the code of the query. */
export type Source = string | null;

export interface CodeRange extends SourceRange {
  source: Source;
}

export interface MarkedLine {
  source: Source;
  /** From 0, within the source. */
  line: number;
}

export type Stride = 'step' | 'over' | 'out' | { marks: MarkedLine[] };

export interface RecordingSummary {
  stepCount: number;
  /** The step at which the error that ended the run was raised. */
  errorStep: number | null;
  /** Whether that error is about a type, an enum or a procedure that exists already. */
  definesTwice: boolean;
  /** Why the recording ends before the run did, as a sentence. */
  cutShort: string | null;
  /** The stored code that the run entered. */
  sources: string[];
}

/** A variable, a property, an item of a list or a member of a set. */
export interface Slot {
  key: string;
  text: string;
  /** The number of the object that it holds, drawn or not. */
  target: number | null;
  isChanged: boolean;
  /** For a variable: a later call has one of the same name. */
  isHidden?: boolean;
  /** For a field: its other side, such as `House.tools`. */
  relation?: string;
  /** Whether slots before it are left out. */
  followsGap?: boolean;
}

export interface CallView {
  name: string;
  variables: Slot[];
  variablesLeftOut: number;
}

/** A thing, list, tuple or set in the drawing. */
export interface Box {
  /** The same at every step. */
  number: number;
  kind: 'root' | 'thing' | 'list' | 'tuple' | 'set';
  typeName: string;
  /** Null for what is not stored, and for what is no thing. */
  id: number | null;
  hasNewId: boolean;
  isChanged: boolean;
  /** For a set that is one side of a relation. */
  isRelation: boolean;
  slots: Slot[];
  slotsLeftOut: number;
  /** The most lines that it takes at any step, so that it can grow where it is. */
  mostLines: number;
  /** How many arrows lie between it and a variable or the root. */
  distance: number;
}

export interface LogLine {
  text: string;
  isWarning: boolean;
}

/**
 * `next` is before code runs, `return` at the end of a call, `raise` at an error, `wait` between a
 * query and its futures, and `end` after the answer.
 */
export type StepKind = 'next' | 'return' | 'raise' | 'wait' | 'end';

export interface StepView {
  index: number;
  kind: StepKind;
  code: CodeRange | null;
  /** The value just computed, and the start of the code that gave it. */
  computed: { code: string; text: string } | null;
  /** What the call returns, or the answer of the run. */
  result: string | null;
  error: { kind: string; message: string } | null;
  /** Outermost first. */
  calls: CallView[];
  /** Holders come before what they hold. */
  boxes: Box[];
  /** The latest lines of `logCount`. */
  log: LogLine[];
  logCount: number;
}

/** For each box that the user opened, by its number: how many slots to show. */
export type OpenedBoxes = Record<number, number>;

/** How many slots a box shows until it is opened further, and the most that it ever shows. */
export const FOLDED_SLOTS = 10;
export const MAX_SLOTS = 200;
