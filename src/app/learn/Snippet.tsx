import { EditorView } from '@codemirror/view';
import type { ReactElement, ReactNode } from 'react';
import { classes } from '../ui/classes.ts';
import { CodeEditor } from '../ui/CodeEditor.tsx';

/** No field to a browser, so a phone shows no keyboard for it and does not zoom in. */
const ONLY_TO_READ = [EditorView.lineWrapping, EditorView.editable.of(false)];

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
    <div className={classes('snippet', !onChange && 'snippet-to-read')}>
      <CodeEditor
        readOnly={!onChange}
        label={label}
        value={code}
        extensions={onChange ? EditorView.lineWrapping : ONLY_TO_READ}
        onChange={onChange}
        onRun={onRun}
      />
      {children}
    </div>
  );
}
