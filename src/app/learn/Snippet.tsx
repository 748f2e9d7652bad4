import { EditorView } from '@codemirror/view';
import type { ReactElement, ReactNode } from 'react';
import { CodeEditor } from '../ui/CodeEditor.tsx';

interface SnippetProps {
  label: string;
  code: string;
  /** Without it, the code is only to be read. */
  onChange?(code: string): void;
  onRun?(): void;
  /** What stands under the code. */
  children?: ReactNode;
}

export function Snippet({ label, code, onChange, onRun, children }: SnippetProps): ReactElement {
  return (
    <div className="snippet">
      <CodeEditor
        readOnly={!onChange}
        label={label}
        value={code}
        extensions={EditorView.lineWrapping}
        onChange={onChange}
        onRun={onRun}
      />
      {children}
    </div>
  );
}
