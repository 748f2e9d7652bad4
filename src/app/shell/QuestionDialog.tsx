import { useId, useState, type ReactElement } from 'react';
import { closeDialog } from '../state/layout.ts';
import { useQuestion } from '../state/question.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';

export default function QuestionDialog(): ReactElement {
  const { title, description, field, confirm, danger } = useQuestion((state) => state.question!);
  const [typed, setTyped] = useState(field?.value ?? '');
  const hintId = useId();
  const answer = typed.trim();
  const problem = field && (answer ? field.problem?.(answer) : 'Type a name.');
  const hint = problem ?? field?.remark?.(answer);

  function submit(): void {
    if (problem) return;
    useQuestion.setState({ answer });
    closeDialog();
  }

  return (
    <Dialog
      title={title}
      description={description}
      onSubmit={submit}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} disabled={!!problem}>
            {confirm}
          </Button>
        </>
      }
    >
      {field && (
        <label className="field">
          {field.label}
          <input
            value={typed}
            maxLength={120}
            spellCheck={false}
            autoCapitalize="off"
            aria-invalid={!!problem}
            aria-describedby={hintId}
            onChange={(event) => setTyped(event.target.value)}
          />
        </label>
      )}
      {hint && (
        <p id={hintId} className={problem ? 'error-text' : 'muted'}>
          {hint}
        </p>
      )}
    </Dialog>
  );
}
