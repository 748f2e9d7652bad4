import type { EditorView } from '@codemirror/view';
import { createRef } from 'react';

/** The workbench's editor, while it is on screen. */
export const currentEditor = createRef<EditorView>();
