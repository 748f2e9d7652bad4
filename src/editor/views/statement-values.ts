import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { shorten } from '../../base/shorten.ts';
import type { StatementValue } from '../../protocol/playground.ts';

const MAX_LENGTH = 80;
/** These give nil, or the name that they were given. */
const DEFINES = /^(new|set|mod|del|rename)_(type|enum|procedure|module)\s*\(/;
const IS_FOR_ITS_EFFECT = /^(for|if|log|wse|assert|\.to_type)\s*\(/;
const setValues = StateEffect.define<DecorationSet>();

/** An edit removes the values from its line on, since all of them may depend on it. */
export const statementValues = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(values, { effects, changes, startState }) {
    for (const effect of effects) if (effect.is(setValues)) return effect.value;
    let firstEdit = Infinity;
    changes.iterChangedRanges((from) => (firstEdit = Math.min(firstEdit, from)));
    if (firstEdit === Infinity) return values;
    const { from: lineStart } = startState.doc.lineAt(firstEdit);
    return values.update({ filter: (from) => from < lineStart });
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Shows each value after the line where its statement ends; an empty list removes them. `offset` is
 * where the code that ran starts. They are drawn by CSS, so they are never part of the text.
 */
export function showStatementValues(view: EditorView, values: StatementValue[], offset = 0): void {
  const { doc } = view.state;
  const byLine = new Map<number, string[]>();
  for (const { range, text } of values) {
    if (range.end + offset > doc.length) continue;
    const opening = doc.sliceString(range.start + offset, range.start + offset + 20);
    if (DEFINES.test(opening) || (text === 'nil' && IS_FOR_ITS_EFFECT.test(opening))) continue;
    const { from } = doc.lineAt(range.end + offset);
    if (!byLine.has(from)) byLine.set(from, []);
    byLine.get(from)?.push(text.replace(/\s+/g, ' '));
  }
  const lines = Array.from(byLine, ([from, texts]) => {
    const text = texts.join('; ');
    const value = shorten(text, MAX_LENGTH);
    return Decoration.line({ attributes: { 'data-value': value } }).range(from);
  });
  view.dispatch({ effects: setValues.of(Decoration.set(lines, true)) });
}
