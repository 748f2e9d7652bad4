import type { EditorView } from '@codemirror/view';
import { createRef } from 'react';

/** The workbench's editor, while it is on screen. */
export const currentEditor = createRef<EditorView>();

/** Puts the cursor there. It selects nothing, since the next Run would then take only that. */
export function revealInEditor(position: number): void {
  currentEditor.current?.dispatch({ selection: { anchor: position }, scrollIntoView: true });
  currentEditor.current?.focus();
}
