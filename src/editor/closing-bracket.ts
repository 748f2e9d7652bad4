import { syntaxTree } from '@codemirror/language';
import { Prec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/**
 * Enter between brackets puts the automatic closing one on a line of its own, and CodeMirror then
 * forgets that it was automatic. Typing it moves past that one, as long as no bracket is missing.
 */
export const typeOverClosingBracket = Prec.high(
  EditorView.inputHandler.of((view, from, to, text) => {
    const opening = '([{'[')]}'.indexOf(text)];
    if (!opening || text.length > 1 || from !== to) return false;
    const { state } = view;
    const line = state.doc.lineAt(from);
    const at = from + state.sliceDoc(from, from + 200).search(/\S|$/);
    const isBlank = !line.text.trim();
    if (at > from && (!isBlank || state.doc.lineAt(at).number > line.number + 1)) return false;
    if (syntaxTree(state).resolveInner(at, 1).name !== text) return false;
    const all = state.doc.toString();
    if (all.split(opening).length > all.split(text).length) return false;
    const changes = state.changes(isBlank && at > from ? { from: line.from, to: line.to + 1 } : []);
    view.dispatch({
      changes,
      selection: { anchor: changes.mapPos(at + 1) },
      userEvent: 'input.type',
    });
    return true;
  }),
);
