import type { EditorView } from '@codemirror/view';
import type { Fix } from '../../analysis/advice/note.ts';
import { formatSource } from '../../analysis/format/format.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { markError } from '../look/run-error.ts';

/** Makes the edits of a fix, as one step to undo. `offset` is where the code that it is about starts. */
export function applyFix(view: EditorView, { edits }: Fix, offset = 0): void {
  const changes = view.state.changes(
    edits.map(({ start, end, insert }) => ({ from: start + offset, to: end + offset, insert })),
  );
  const selection = edits.length ? { anchor: changes.mapPos(edits[0].end + offset, 1) } : undefined;
  view.dispatch({ changes, selection, scrollIntoView: true, userEvent: 'fix' });
  view.focus();
}

/** The formatter changes only white space and semicolons, so the rest tells where the cursor was. */
function samePlace(before: string, offset: number, after: string): number {
  let left = before.slice(0, offset).replace(/[\s;]/g, '').length;
  let place = 0;
  for (; left > 0; place++) if (!/[\s;]/.test(after[place])) left--;
  return place;
}

/** Formats the editor's text. When that does not parse, it marks the error and gives false. */
export function formatDocument(view: EditorView): boolean {
  const before = view.state.doc.toString();
  try {
    const after = formatSource(before);
    if (after === before || view.state.readOnly) return true;
    view.dispatch({
      changes: { from: 0, to: before.length, insert: after },
      selection: { anchor: samePlace(before, view.state.selection.main.head, after) },
      scrollIntoView: true,
      userEvent: 'format',
    });
    return true;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    markError(view, error.range, error.message);
    return false;
  }
}
