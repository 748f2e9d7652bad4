import { type TextEdit, replace } from '../../base/text-edits.ts';
import type { SourceRange } from '../../language/errors.ts';

/** One click. It edits the code, or has a `scope` to switch to or the id of a `command` to run. */
export interface Fix {
  label: string;
  edits: TextEdit[];
  scope?: string;
  command?: string;
}

/** Advice that goes with an error. The text is plain, with `code` in backticks. */
export interface Note {
  text: string;
  fixes: Fix[];
  /** The lines that the first fix changes, as they would be. */
  preview?: string;
  /** About code that runs, and most likely not as it was meant. */
  isWarning?: boolean;
}

export function note(text: string, label?: string, ...edits: TextEdit[]): Note {
  return { text, fixes: label ? [{ label, edits }] : [] };
}

const MAX_LABEL_CODE = 32;

/** A note whose fix puts other code in the place of a range. */
export function rewrite(
  text: string,
  range: SourceRange,
  insert: string,
  ...more: TextEdit[]
): Note {
  const isShort = insert.length <= MAX_LABEL_CODE && !insert.includes('\n') && !more.length;
  const label = !insert ? 'Remove it' : isShort ? `Change to ${insert.trim()}` : 'Rewrite it';
  return note(text, label, replace(range, insert), ...more);
}

const MAX_LISTED = 8;

/** Such as "`a`, `b` and `c`". */
export function listed(names: string[], last = 'and'): string {
  const shown = names.slice(0, MAX_LISTED).map((name) => `\`${name}\``);
  if (names.length > MAX_LISTED) shown.push(`${names.length - MAX_LISTED} more`);
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}`
    : shown.join();
}

/** A message, which starts in lower case and has no full stop, as a sentence. */
export function sentence(message: string): string {
  return `${message[0].toUpperCase()}${message.slice(1)}.`;
}
