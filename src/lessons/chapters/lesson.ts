// A lesson is data. Its code runs on a fresh node where `setup` has run.

/** Code in an explanation, with its answer as `.cases` files write it. */
export interface Sample {
  code: string;
  result: string;
}

/** A string or a whole number in the learner's code, and the one to put in its place. */
export type Swap = [string, string] | [number, number];

/**
 * For a check that a typed-in answer must not pass. With either, the learner's code runs once more,
 * in a new collection where `setup` has run.
 */
export interface OtherInput {
  /** Changes the data first. */
  after?: string;
  /** Changes the literals of the code. */
  swaps?: Swap[];
}

/** One part of a goal. `missing` tells the learner what is still wrong, and never the answer. */
export type Check = { missing: string } & (
  | ({
      /** The learner's answer as a plain value. Ids and the order of keys do not count. */
      answer: unknown;
    } & OtherInput)
  | ({
      /** A query that must give `true` once the learner's code has run. */
      holds: string;
    } & OtherInput)
  | {
      /** An event that the room `desk` must have sent by then: its name and arguments. */
      heard: unknown[];
    }
  | {
      /** A query that must give `true` in a new collection that has imported the answer. */
      imports: string;
    }
);

export interface Lesson {
  /** Its address. Saved progress refers to it, so it never changes. */
  id: string;
  title: string;
  /** Paragraphs, in which `code` is the only markup, and samples. */
  text: (string | Sample)[];
  /** Whether it opens with the steps and their drawing, since its subject is hard to see without. */
  opensDrawing?: boolean;
  /** The learner's code is taken as the wanted schema, as by Apply schema, and does not run. */
  appliesSchema?: boolean;
  goal: string;
  hint: string;
  /** Of `setup` and the learner's code. Checks always ask in the collection. */
  scope?: string;
  setup?: string;
  start: string;
  solution: string;
  /** A plausible answer that the checks must refuse. */
  mistake: string;
  checks: Check[];
}

export interface Chapter {
  title: string;
  lessons: Lesson[];
}

export const LESSON_SCOPE = '//stuff';

export function sample(code: string, result: string): Sample {
  return { code, result };
}
