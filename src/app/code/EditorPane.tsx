import type { ReactNode } from 'react';
import { editorGutters } from '../../editor/index.ts';
import { selectFile, useFiles, writeFile } from '../state/files.ts';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { currentEditor } from './current-editor.ts';

const gutters = editorGutters();

export function EditorPane(): ReactNode {
  const { files, active } = useFiles();
  if (!active) return null;
  return (
    <Tabs
      label="Files"
      tabs={files.map(({ id, name }) => ({ id: String(id), title: name }))}
      selected={String(active.id)}
      onSelect={(id) => selectFile(Number(id))}
    >
      <CodeEditor
        key={active.id}
        label="Code"
        value={active.text}
        onChange={(text) => writeFile(active.id, text)}
        extensions={gutters}
        viewRef={currentEditor}
      />
    </Tabs>
  );
}
