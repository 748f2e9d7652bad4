import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { editorBasics, markError, thingsql } from '../editor/index.ts';
import css from './editor.css?inline';
import type { Example } from './example.ts';

/** Undefined in an older browser, which does not tell the selection inside a shadow root. */
function selectedRange(root: ShadowRoot): StaticRange | undefined {
  try {
    return getSelection()!.getComposedRanges({ shadowRoots: [root] })[0];
  } catch {
    return undefined;
  }
}

/** The editor hears of a new selection a moment later, and input can come sooner than that. */
function catchUpOnSelection(view: EditorView): void {
  const range = selectedRange(view.root as ShadowRoot);
  if (!range || range.collapsed || !view.state.selection.main.empty) return;
  if (![range.startContainer, range.endContainer].every((end) => view.contentDOM.contains(end)))
    return;
  const anchor = view.posAtDOM(range.startContainer, range.startOffset);
  const head = view.posAtDOM(range.endContainer, range.endOffset);
  view.dispatch({ selection: { anchor, head } });
}

// Left to itself, Chrome keeps the colour of replaced text in an inline style, which a strict
// policy reports as a violation.
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.composing) return false;
    catchUpOnSelection(view);
    const { from, to } = view.state.selection.main;
    if (from === to) return false;
    const insert = (): Transaction =>
      view.state.update(view.state.replaceSelection(data), {
        userEvent: 'input.type',
        scrollIntoView: true,
      });
    const handlers = view.state.facet(EditorView.inputHandler);
    if (!handlers.some((handle) => handle(view, from, to, data, insert))) view.dispatch(insert());
    return true;
  },
});

/** Puts CodeMirror in the place of the plain text box, with its text, selection and focus. */
export function mountEditor(example: Example): void {
  if (example.editor) return;
  const { textbox, frame } = example;
  if (textbox.matches(':active') && example.host.isConnected) {
    // A selection is still being dragged.
    setTimeout(mountEditor, 50, example);
    return;
  }

  const root = example.host.shadowRoot!;
  example.adopt(root, css);
  const doc = example.code;
  const focused = root.activeElement === textbox;
  const view = new EditorView({
    root,
    doc,
    selection: focused ? selectionIn(textbox, root, doc.length) : undefined,
    extensions: [
      editorBasics(),
      thingsql(),
      typeOverSelection,
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && String(state.doc) !== example.original) frame.classList.add('used');
      }),
    ],
  });
  const { scrollLeft } = textbox;
  textbox.replaceWith(view.dom);
  view.scrollDOM.scrollLeft = scrollLeft;
  if (focused) view.focus();

  example.editor = {
    read: () => view.state.doc.toString(),
    write: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    markError: (range, message) => markError(view, range, message),
  };
}

function selectionIn(
  textbox: HTMLElement,
  root: ShadowRoot,
  length: number,
): { anchor: number; head?: number } {
  const offsetOf = (node: Node, offset: number): number => {
    const before = new Range();
    before.setStart(textbox, 0);
    before.setEnd(node, offset);
    return Math.min(String(before).length, length);
  };
  const range = selectedRange(root);
  if (!range) return { anchor: length };
  return {
    anchor: offsetOf(range.startContainer, range.startOffset),
    head: offsetOf(range.endContainer, range.endOffset),
  };
}
