import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { createRef } from 'react';
import { create } from 'zustand';
import { selectFile } from '../state/files.ts';

/** The workbench's editor, while it is on screen. */
export const currentEditor = createRef<EditorView>();

/** What a panel adds to that editor for as long as it shows. */
export const useEditorAddition = create<{ extension: Extension }>(() => ({ extension: [] }));

/** Puts the cursor there. It selects nothing, since the next Run would then take only that. */
export function revealInEditor(position: number): void {
  currentEditor.current?.dispatch({ selection: { anchor: position }, scrollIntoView: true });
  currentEditor.current?.focus();
}

export function revealInFile(fileId: number, position: number): void {
  selectFile(fileId);
  // Another file's editor is there only after the next render.
  requestAnimationFrame(() => revealInEditor(position));
}
