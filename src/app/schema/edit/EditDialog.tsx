import { useMemo, useState, type ReactElement } from 'react';
import type { Schema } from '../../../language/schema.ts';
import { useIntelligence } from '../../code/intelligence.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { RehearsedChange } from '../rehearsal/RehearsedChange.tsx';
import { EditInput } from './EditInput.tsx';
import { followInFiles, withStoredRenames } from './follow-rename.ts';
import { draftOf, initialValues, type EditForm } from './form.ts';
import { FALLBACK_FILE, fileFor, keepInFile } from './keep-in-file.ts';

interface EditDialogProps {
  edit: EditForm;
  schema: Schema;
  scope: string;
  /** Gets the type or enum to show, after an edit that made or renamed one. */
  onClose(subject?: string): void;
}

export function EditDialog({ edit, schema, scope, onClose }: EditDialogProps): ReactElement {
  const [values, setValues] = useState(() => initialValues(edit));
  const { code, problems } = draftOf(edit, values);
  const inputs = Object.entries(edit.inputs);
  const file = code && fileFor(code);
  const environment = useIntelligence((state) => state.environment);
  const script = useMemo(() => withStoredRenames(code, environment), [code, environment]);
  return (
    <RehearsedChange
      title={edit.title}
      description={edit.description}
      isDeletion={edit.isDeletion}
      scope={scope}
      code={script}
      onApplied={() => {
        followInFiles(code, environment, () => keepInFile(code, scope));
        onClose(edit.subject?.(values).trim());
      }}
      onClose={() => onClose()}
    >
      {inputs.length > 0 && (
        <div className="schema-inputs">
          {inputs.map(([key, input]) => (
            <EditInput
              key={key}
              input={input}
              schema={schema}
              value={values[key]}
              problem={problems[key]}
              onChange={(value) => setValues({ ...values, [key]: value })}
            />
          ))}
        </div>
      )}
      {code && (
        <div className="field">
          <span className="muted">
            This runs, and {file ? 'changes the definition in' : 'is added to'}{' '}
            <code>{file ? file.name : FALLBACK_FILE}</code>
          </span>
          <CodeView label="ThingsQL for this edit" code={script} />
        </div>
      )}
    </RehearsedChange>
  );
}
