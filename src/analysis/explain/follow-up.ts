// Code from another language seldom has one mistake. This carries a fix on until the code checks.
import { shorten } from '../../base/shorten.ts';
import { applyEdits, type TextEdit } from '../../base/text-edits.ts';
import type { Note } from '../advice/note.ts';
import { diagnose } from '../check/diagnose.ts';
import type { Code } from '../inference/code.ts';

const MAX_STEPS = 40;
/** Each step checks the whole text again. */
const MAX_LENGTH = 5000;
const MAX_SENTENCES = 3;
const MAX_PREVIEW_LINES = 12;
const MAX_PREVIEW_WIDTH = 200;
/** These add to the schema, which is for the user to decide. */
const DEFINES = /^(Define|Add the field) /;

/** The one edit that makes a text another. */
function difference(before: string, after: string): TextEdit {
  let [start, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (start < shortest && before[start] === after[start]) start++;
  while (tail < shortest - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, insert: after.slice(start, after.length - tail) };
}

function preview(before: string, after: string): string | undefined {
  const { start, insert } = difference(before, after);
  const from = start ? after.lastIndexOf('\n', start - 1) + 1 : 0;
  const to = after.indexOf('\n', start + insert.trimEnd().length);
  const lines = after
    .slice(from, to < 0 ? undefined : to)
    .trimEnd()
    .split('\n');
  const indent = Math.min(...lines.map((line) => line.search(/\S|$/)));
  const shown = lines
    .slice(0, MAX_PREVIEW_LINES)
    .map((line) => shorten(line.slice(indent), MAX_PREVIEW_WIDTH));
  return [...shown, ...(lines.length > shown.length ? ['…'] : [])].join('\n') || undefined;
}

/** Gives a note its preview. */
export function withPreview(advice: Note, text: string): Note {
  const [fix] = advice.fixes;
  return fix?.edits.length && !fix.scope
    ? { ...advice, preview: preview(text, applyEdits(text, fix.edits)) }
    : advice;
}

/** As `withPreview`. Where more fixes follow from the first, one that makes them all goes before it. */
export function withFollowUps(advice: Note, code: Code): Note {
  const [fix] = advice.fixes;
  if (!fix?.edits.length || fix.scope || code.text.length > MAX_LENGTH)
    return withPreview(advice, code.text);
  let text = applyEdits(code.text, fix.edits);
  const seen = new Set([code.text, text]);
  const sentences = new Set([advice.text]);
  while (seen.size <= MAX_STEPS) {
    const next = diagnose({ ...code, text }).find(({ note }) => {
      const first = note?.fixes[0];
      return first?.edits.length && !first.scope && !DEFINES.test(first.label);
    })?.note;
    const fixed = next && applyEdits(text, next.fixes[0].edits);
    if (!next || !fixed || seen.has(fixed)) break;
    seen.add((text = fixed));
    if (sentences.size < MAX_SENTENCES) sentences.add(next.text);
  }
  if (seen.size === 2) return withPreview(advice, code.text);
  const all = { label: 'Fix all as shown', edits: [difference(code.text, text)] };
  return withPreview(
    { ...advice, text: [...sentences].join(' '), fixes: [all, ...advice.fixes] },
    code.text,
  );
}
