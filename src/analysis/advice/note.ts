import type { SourceRange } from '../../language/errors.ts';

/** Replaces a range of the code. */
export interface Edit extends SourceRange {
  insert: string;
}

/** One click. It edits the code, or has a `scope` to switch to or the id of a `command` to run. */
export interface Fix {
  label: string;
  edits: Edit[];
  scope?: string;
  command?: string;
}

/** Advice that goes with an error. The text is plain, with `code` in backticks. */
export interface Note {
  text: string;
  fixes: Fix[];
}

export function replace({ start, end }: SourceRange, insert: string): Edit {
  return { start, end, insert };
}

export function insertAt(offset: number, insert: string): Edit {
  return { start: offset, end: offset, insert };
}

export function note(text: string, label?: string, ...edits: Edit[]): Note {
  return { text, fixes: label ? [{ label, edits }] : [] };
}
