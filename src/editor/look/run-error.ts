import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { SourceRange } from '../../language/errors.ts';

const setRunError = StateEffect.define<DecorationSet>();

/** The mark is about the code that ran, so the first edit removes it. */
export const runErrorField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    for (const effect of transaction.effects) if (effect.is(setRunError)) return effect.value;
    return transaction.docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Underlines where a run failed, or with null removes the line. Needs `editorBasics()`. */
export function markError(view: EditorView, range: SourceRange | null, message = ''): void {
  const { length } = view.state.doc;
  let marks = Decoration.none;
  if (range && length) {
    const from = Math.max(0, Math.min(range.start, length - 1));
    const to = Math.max(from + 1, Math.min(range.end, length));
    const mark = Decoration.mark({ class: 'cm-runError', attributes: { title: message } });
    marks = Decoration.set(mark.range(from, to));
  }
  view.dispatch({ effects: setRunError.of(marks) });
}
