import { useState, type ReactElement } from 'react';
import { currentEditor } from '../../code/current-editor.ts';
import { useFiles } from '../../state/files.ts';
import { closeDialog } from '../../state/layout.ts';
import { useSession } from '../../state/session.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { RehearsedChange } from './RehearsedChange.tsx';

/** What Run would run: the selection, or else the whole file. */
function editorCode(): string {
  const state = currentEditor.current?.state;
  const selected = state?.sliceDoc(state.selection.main.from, state.selection.main.to);
  return (selected || (useFiles.getState().active?.text ?? '')).trim();
}

export default function RehearseDialog(): ReactElement {
  const [code] = useState(editorCode);
  const scope = useSession((state) => state.scope);
  return (
    <RehearsedChange
      title="Rehearse a change"
      description={`See what the editor’s code would do to the instances in ${scope}.`}
      scope={scope}
      code={code}
      onApplied={closeDialog}
      onClose={closeDialog}
    >
      {code ? (
        <CodeView label="Code to rehearse" code={code} />
      ) : (
        <p className="muted">The editor is empty.</p>
      )}
    </RehearsedChange>
  );
}
