import { json } from '@codemirror/lang-json';
import { placeholder } from '@codemirror/view';
import type { ReactElement } from 'react';
import { useFiles } from '../state/files.ts';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { readArguments } from './arguments.ts';

const language = json();
const example = placeholder('{"name": "Ada", "limit": 10}');

export default function ArgumentsPane(): ReactElement {
  const args = useFiles((state) => state.args);
  const { problem } = readArguments(args);
  return (
    <div className="arguments-pane">
      <div className="panel-bar">
        <strong>Arguments</strong>
        <span role="status" className={problem ? 'error-text' : 'muted truncate'}>
          {problem ?? 'A JSON object. Each key is a variable in the query.'}
        </span>
      </div>
      <CodeEditor
        label="Arguments"
        value={args}
        onChange={(text) => useFiles.setState({ args: text })}
        language={language}
        extensions={example}
      />
    </div>
  );
}
