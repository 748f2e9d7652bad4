// Small changes to a file that leave its comments and layout as they are.
import { applyEdits, insertAt, replace, type TextEdit } from '../../base/text-edits.ts';
import type { SourceRange } from '../../language/errors.ts';
import type { Entry, Node, NodeOf } from '../../language/syntax/ast.ts';

export { applyEdits, insertAt, replace, type TextEdit };

export function sourceOf(text: string, { start, end }: SourceRange): string {
  return text.slice(start, end);
}

function lineStart(text: string, offset: number): number {
  return offset && text.lastIndexOf('\n', offset - 1) + 1;
}

/** Undefined when something else comes first on the line. */
function marginAt(text: string, offset: number): string | undefined {
  const before = text.slice(lineStart(text, offset), offset);
  return before.trim() ? undefined : before;
}

/** The offset after what matches there. */
function skip(text: string, offset: number, pattern: RegExp): number {
  const sticky = new RegExp(pattern.source, 'y');
  sticky.lastIndex = offset;
  return sticky.test(text) ? sticky.lastIndex : offset;
}

const BLANK = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const [COMMA, SEMICOLON] = [',', ';'].map((mark) => new RegExp(BLANK + mark));
const REST_OF_LINE = /[ \t]*(\/\/.*)?(?=\r?\n|$)/;

/** Takes out an entry or statement with its separator, and its line if it has that to itself. */
function removeItem(text: string, { start, end }: SourceRange, separator: RegExp): TextEdit {
  const after = skip(text, end, separator);
  const lineEnd = skip(text, after, /[ \t]*(\/\/.*)?(\r?\n|$)/);
  const endsLine = lineEnd > after || after === text.length;
  if (endsLine && marginAt(text, start) !== undefined) {
    return { start: lineStart(text, start), end: lineEnd, insert: '' };
  }
  return { start, end: skip(text, after, /[ \t]*/), insert: '' };
}

export function removeStatement(text: string, statement: Node): TextEdit {
  return removeItem(text, statement, SEMICOLON);
}

export function insertBefore(text: string, statement: Node, code: string): TextEdit {
  let offset = statement.start;
  if (marginAt(text, offset) === undefined) return insertAt(offset, `${code} `);
  // The comment above a statement stays with it.
  offset = lineStart(text, offset);
  while (offset && text.startsWith('//', lineStart(text, offset - 1))) {
    offset = lineStart(text, offset - 1);
  }
  return insertAt(offset, `${code}\n`);
}

export function insertAfter(text: string, statement: Node, code: string): TextEdit[] {
  const after = skip(text, statement.end, SEMICOLON);
  const ending = after === statement.end ? [insertAt(after, ';')] : [];
  return [...ending, insertAt(skip(text, after, REST_OF_LINE), `\n${code}`)];
}

export function entryRange(text: string, { name, value }: Entry): SourceRange {
  return { start: name.start, end: value?.end ?? text.indexOf(':', name.end) + 1 };
}

export function removeEntry(text: string, entries: Entry[], entry: Entry): TextEdit {
  const range = entryRange(text, entry);
  const previous = entries[entries.indexOf(entry) - 1];
  const endsLine =
    previous && entry === entries.at(-1) && marginAt(text, range.start) === undefined;
  if (endsLine) return { start: entryRange(text, previous).end, end: range.end, insert: '' };
  return removeItem(text, range, COMMA);
}

/** At the end, and laid out as the last entry is. */
export function addEntry(text: string, thing: NodeOf<'thing'>, code: string): TextEdit[] {
  const last = thing.entries.at(-1);
  if (!last) return [insertAt(thing.start + 1, code)];
  const { start, end } = entryRange(text, last);
  const margin = marginAt(text, start);
  if (margin === undefined) return [insertAt(end, `, ${code}`)];
  const after = skip(text, end, COMMA);
  const line = `\n${margin}${code}${after > end ? ',' : ''}`;
  return [insertAt(end, after > end ? '' : ','), insertAt(skip(text, after, REST_OF_LINE), line)];
}
