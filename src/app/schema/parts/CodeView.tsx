import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { ReactElement } from 'react';
import { CodeEditor } from '../../ui/CodeEditor.tsx';
import './schema.css';

interface CodeViewProps {
  label: string;
  code: string;
  language?: Extension;
}

/** Generated code in a dialog. */
export function CodeView({ label, code, language }: CodeViewProps): ReactElement {
  return (
    <CodeEditor
      readOnly
      className="code-view"
      label={label}
      value={code.trimEnd()}
      language={language}
      extensions={EditorView.lineWrapping}
    />
  );
}
