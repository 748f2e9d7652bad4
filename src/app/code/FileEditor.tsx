import { EditorView, placeholder } from '@codemirror/view';
import { useMemo, type ReactElement } from 'react';
import { editorGutters } from '../../editor/index.ts';
import type { WorkspaceFile } from '../../storage/workspace-files.ts';
import { writeFile } from '../state/files.ts';
import { useWorkspace } from '../state/workspace.ts';
import { CodeEditor, type EditorMemory } from '../ui/CodeEditor.tsx';
import { currentEditor, useEditorAddition } from './current-editor.ts';
import { useIntelligence } from './intelligence.ts';

export { markError } from '../../editor/index.ts';

const basics = [
  editorGutters(),
  EditorView.lineWrapping,
  placeholder('Write ThingsQL here, such as 6 * 7'),
];

/** The cursor and undo history of each file of the open workspace, by its id. */
const memories = new Map<number, EditorMemory>();
useWorkspace.subscribe((now, before) => now.current?.id !== before.current?.id && memories.clear());

export default function FileEditor({ file: { id, text } }: { file: WorkspaceFile }): ReactElement {
  const intelligence = useIntelligence((state) => state.extension);
  const addition = useEditorAddition((state) => state.extension);
  const extensions = useMemo(
    () => [basics, intelligence ?? [], addition],
    [intelligence, addition],
  );
  if (!memories.has(id)) memories.set(id, {});
  return (
    <CodeEditor
      label="Code"
      className="editor-area"
      value={text}
      onChange={(typed) => writeFile(id, typed)}
      extensions={extensions}
      viewRef={currentEditor}
      memory={memories.get(id)}
    />
  );
}
