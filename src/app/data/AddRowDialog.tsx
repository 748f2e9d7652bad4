import { useId, useState, type ReactElement } from 'react';
import { blankDraft, draftCode, isEditable, type Draft } from '../../tables/grid/draft.ts';
import { addExistingCode, addRowCode } from '../../tables/grid/edits.ts';
import type { Column } from '../../tables/model/column.ts';
import { listNameFor } from '../../tables/model/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { CodeBlock } from './CodeBlock.tsx';
import { closeDataDialog, type DialogProps } from './dialogs.ts';
import { DraftInput, KindSelect } from './DraftInput.tsx';
import { revealRow } from './open.ts';
import { ThingPicker } from './ThingPicker.tsx';
import { useHolder } from './use-holder.tsx';
import { useWrite } from './use-write.ts';

export default function AddRowDialog({
  overview,
  type,
  columns,
  shown,
}: DialogProps<'row'>): ReactElement {
  const prefix = useId();
  const { holder, fields } = useHolder(
    overview,
    type ?? 'thing',
    listNameFor(type ?? 'thing'),
    shown,
  );
  const { isWriting, failure, run } = useWrite(overview.scope);
  const [drafts, setDrafts] = useState(new Map<string, Draft>());
  const [existing, setExisting] = useState<number | null | undefined>(null);
  const [wasSent, setSent] = useState(false);

  const asked = columns.filter((column) => isEditable(column) && column.name !== holder?.fills);
  const entries = asked.map((column) => {
    const draft = drafts.get(column.name) ?? blankDraft(column, overview.schema);
    return { column, draft, result: draft.text ? draftCode(draft) : undefined };
  });
  const values = entries.flatMap(({ column, result }): [Column, string][] =>
    result && 'code' in result ? [[column, result.code]] : [],
  );
  const isValid =
    existing !== undefined &&
    (existing !== null || !entries.some(({ result }) => result && 'problem' in result));
  const code =
    holder && (existing ? addExistingCode(existing, holder) : addRowCode(type, values, holder));

  function submit(): void {
    setSent(true);
    if (!code || !isValid) return;
    void run(code, (id) => {
      closeDataDialog();
      revealRow(id as number);
    });
  }

  return (
    <Dialog
      title={`Add a row${type ? ` to ${type}` : ''}`}
      description={
        type
          ? 'A field that you leave empty gets its default.'
          : 'A key that you leave empty is left out.'
      }
      className="data-dialog"
      onClose={closeDataDialog}
      onSubmit={submit}
      actions={
        <>
          <Button onClick={closeDataDialog}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!code} aria-disabled={isWriting}>
            Add
          </Button>
        </>
      }
    >
      <div className="data-choices">{fields}</div>
      {existing === null &&
        entries.map(({ column, draft, result }, at) => {
          // What is half typed is not wrong yet.
          const problem = wasSent && result && 'problem' in result ? result.problem : undefined;
          const change = (changed: Draft): void =>
            setDrafts(new Map(drafts).set(column.name, changed));
          return (
            <div key={column.name} className="field data-field">
              <span className="row">
                <strong>{column.name}</strong>
                {column.kind === 'any' ? (
                  <KindSelect collection={overview} draft={draft} onChange={change} />
                ) : (
                  <code className="muted truncate">{column.written}</code>
                )}
              </span>
              <DraftInput
                key={draft.column.base}
                collection={overview}
                draft={draft}
                autoFocus={at === 0}
                blank={type ? 'default' : 'left out'}
                problemId={problem && `${prefix}${at}`}
                onChange={change}
              />
              {problem && (
                <p id={`${prefix}${at}`} role="alert" className="error-text">
                  {problem}
                </p>
              )}
            </div>
          );
        })}
      {shown && (
        <div className="field">
          Or add one that is stored already
          <ThingPicker
            aria-label="A stored thing"
            collection={overview}
            type={type ?? 'thing'}
            onChoice={setExisting}
          />
        </div>
      )}
      {code && <CodeBlock label="The change as code" code={code} />}
      {failure && (
        <p role="alert" className="error-text">
          <Sentence text={failure} />
        </p>
      )}
    </Dialog>
  );
}
