/** Replaces a range of a text. */
export interface TextEdit {
  start: number;
  end: number;
  insert: string;
}

export function replace({ start, end }: Pick<TextEdit, 'start' | 'end'>, insert: string): TextEdit {
  return { start, end, insert };
}

export function insertAt(offset: number, insert: string): TextEdit {
  return { start: offset, end: offset, insert };
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let [result, copied] = ['', 0];
  for (const { start, end, insert } of edits.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    result += text.slice(copied, start) + insert;
    copied = Math.max(copied, end);
  }
  return result + text.slice(copied);
}
