// Advice for quotes and spaces that look right and are not.
import { replace, type TextEdit } from '../../base/text-edits.ts';
import type { ParseError } from '../../language/syntax/parse-error.ts';
import { note, type Note } from '../advice/note.ts';
import { LITERALS } from './habit.ts';

const PASTED = new RegExp(
  `${LITERALS.source}|[‘’]([^‘’'\\n]*)[‘’']|[“”„]([^“”"\\n]*)[“”"]|([^\\S \\t-\\r]|[\\u200b-\\u200d])`,
  'g',
);
const MAX_LINE = 300;

/** Fixes all curly quotes and odd spaces at once, since pasted text seldom has just one. */
export function pastedTextNote(code: string, error: ParseError): Note | null {
  const { start, end } = error.range;
  const found = code.slice(start, end);
  if (error.reason === 'unclosed-string') {
    const at = found.search(found[0] === '"' ? /[“”]/ : /[‘’]/);
    const curly = { start: start + at, end: start + at + 1 };
    if (at < 0) return null;
    return note(
      'This string ends in a curly quote.',
      'Use a straight quote',
      replace(curly, found[0]),
    );
  }
  const edits: TextEdit[] = [];
  for (const { 0: whole, 1: single, 2: double, 3: space, index } of code.matchAll(PASTED)) {
    const range = { start: index, end: index + whole.length };
    if (single !== undefined) edits.push(replace(range, `'${single}'`));
    if (double !== undefined) edits.push(replace(range, `"${double}"`));
    if (space !== undefined)
      edits.push(replace(range, /[\u200b-\u200d\ufeff]/.test(space) ? '' : ' '));
  }
  if (!edits.some((edit) => edit.start === start)) return null;
  return /[‘’“”„]/.test(found)
    ? note(
        'Curly quotes come along from web pages. Strings need straight ones.',
        'Use straight quotes',
        ...edits,
      )
    : note(
        'This is no ordinary space. It may have come along from a web page.',
        'Use ordinary spaces',
        ...edits,
      );
}

/** A string that ended early, because a backslash does not protect a quote. */
export function escapedQuoteNote(code: string, offset: number): Note | null {
  const lineStart = code.lastIndexOf('\n', offset) + 1;
  const line = code.slice(lineStart, offset + MAX_LINE).split('\n', 1)[0];
  const edits = Array.from(line.matchAll(/\\(['"])/g), ({ 1: quote, index }) =>
    replace({ start: lineStart + index, end: lineStart + index + 1 }, quote),
  );
  if (!edits.length || edits[0].start > offset) return null;
  const text = "A backslash escapes nothing. A quote inside a string is doubled: `'it''s'`.";
  return note(text, 'Double the quote', ...edits);
}
