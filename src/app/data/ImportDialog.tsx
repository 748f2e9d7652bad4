import { useState, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { shorten } from '../../base/shorten.ts';
import { RESERVED_NAMES } from '../../language/names.ts';
import { named, type Schema } from '../../language/schema.ts';
import { SEPARATORS } from '../../tables/import/csv-records.ts';
import { importCode } from '../../tables/import/import-code.ts';
import { keepsObjects, type Target } from '../../tables/import/plan.ts';
import { storableTypes } from '../../tables/model/column.ts';
import { placeCode } from '../../tables/model/place.ts';
import { nameFrom, typeNameFor, unusedName } from '../../tables/model/wording.ts';
import { showNotice } from '../state/notices.ts';
import { stopRunning } from '../state/run.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { nameProblem } from '../ui/name-problem.ts';
import { Sentence } from '../ui/Sentence.tsx';
import { CodeBlock } from './CodeBlock.tsx';
import { closeDataDialog, type DialogProps } from './dialogs.ts';
import { ImportColumns } from './ImportColumns.tsx';
import { Misfits, Questions } from './ImportFindings.tsx';
import { JobProgress } from './JobProgress.tsx';
import { NameField } from './NameField.tsx';
import { showSource, useData } from './open.ts';
import { useHolder } from './use-holder.tsx';
import { fileStem, useImport, type ImportState } from './use-import.ts';
import { useWrite } from './use-write.ts';

// No type has a space in its name.
const [NEW_TYPE, NO_TYPE] = ['A new type', 'Things without a type'];

function typeNameProblem(name: string, { types, enums }: Schema): string | undefined {
  const isTaken = RESERVED_NAMES.has(name) || named(types, name) || named(enums, name);
  return isTaken ? 'This name is taken.' : nameProblem(name);
}

function targetFor(choice: string): Target {
  if (choice === NEW_TYPE) return { kind: 'new' };
  return choice === NO_TYPE ? { kind: 'plain' } : { kind: 'existing', type: choice };
}

function choiceOf(target: Target): string {
  if (target.kind === 'existing') return target.type;
  return target.kind === 'new' ? NEW_TYPE : NO_TYPE;
}

function summaryOf({ plan, failure }: ImportState, scope: string): string {
  if (!plan) return failure ? 'It cannot be read.' : 'Reading…';
  const { length: misfits } = plan.misfits;
  const rows = `${formatCount(plan.rows.length + misfits, 'row')} for ${scope}.`;
  return misfits ? `${rows} ${formatCount(misfits, 'of them does', 'of them do')} not fit.` : rows;
}

/** For the file in which the guess is wrong. */
function LayoutFields({ table, answers, answerOnLayout }: ImportState): ReactElement | null {
  if (!table?.layout) return null;
  const { separator, headerLine } = table.layout;
  return (
    <div className="data-choices">
      <label className="field">
        Separator
        <select
          value={answers.separator ?? separator}
          onChange={({ target }) => answerOnLayout('separator', target.value)}
        >
          {!SEPARATORS.has(separator) && <option>{separator}</option>}
          {Array.from(SEPARATORS, ([sign, name]) => (
            <option key={name} value={sign}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label className="field">
        Line of the header, or 0 for none
        <input
          type="number"
          min={0}
          value={answers.headerLine ?? headerLine}
          onChange={({ target }) => answerOnLayout('headerLine', target.value)}
        />
      </label>
    </div>
  );
}

/** Why nothing can be imported yet, if that is so. */
function obstacleIn(
  { plan, table, target, columns }: ImportState,
  skips: boolean,
): string | undefined {
  if (!plan || !table) return 'The file is being read.';
  if (columns.some(({ problem }) => problem)) return 'A column has a problem.';
  if (plan.questions.some(({ answer }) => answer === undefined))
    return 'Answer the question above first.';
  if (!plan.rows.length && !plan.misfits.length) return 'The file has no rows.';
  if (!keepsObjects(table, target) && !columns.some(({ column }) => column))
    return 'No column goes into a field.';
  if (!plan.rows.length) return 'No row fits.';
  return plan.misfits.length && !skips
    ? 'Nothing is stored until all rows fit, or you skip those that do not.'
    : undefined;
}

export default function ImportDialog(props: DialogProps<'table'>): ReactElement {
  const { overview, fileName } = props;
  const { schema, scope } = overview;
  const state = useImport(props);
  const { table, target, columns, plan, progress, failure, answers } = state;
  const [newType, setNewType] = useState(() =>
    unusedName(typeNameFor(fileStem(fileName)), (name) => !!typeNameProblem(name, schema)),
  );
  const [skips, setSkips] = useState(false);
  const type =
    target.kind === 'existing' ? target.type : target.kind === 'new' ? newType : undefined;
  const { holder, fields } = useHolder(
    overview,
    type ?? 'thing',
    nameFrom(fileStem(fileName), 'rows'),
  );
  const { isWriting, failure: refusal, run } = useWrite(scope);

  const typeProblem = target.kind === 'new' ? typeNameProblem(newType, schema) : undefined;
  const obstacle = obstacleIn(state, skips);
  const code =
    plan && holder && !typeProblem ? importCode(plan, target, newType, holder) : undefined;
  const isReady = !!code && !obstacle && !failure && progress === undefined;

  function submit(): void {
    if (!isReady || !plan || !holder) return;
    const done = (): void => {
      const [rows, place] = [
        formatCount(plan.rows.length, 'row'),
        `${placeCode(holder.place)} in ${scope}`,
      ];
      const skipped = plan.misfits.length
        ? ` ${formatCount(plan.misfits.length, 'row was', 'rows were')} skipped.`
        : '';
      const message =
        holder.kind === 'new'
          ? `${fileName} is now ${place}, with ${rows}.`
          : `${fileName} added ${rows} to ${place}.`;
      closeDataDialog();
      showSource(type ? { kind: 'type', name: type } : { kind: 'held', place: holder.place });
      useData.setState({ lastCode: code });
      showNotice({ message: message + skipped, tone: 'success' });
    };
    void run(code, done, { rows: plan.rows });
  }

  const close = (): void => (isWriting ? void stopRunning() : closeDataDialog());
  return (
    <Dialog
      title={`Import ${fileName}`}
      description={summaryOf(state, scope)}
      className="data-dialog data-import"
      wide
      onClose={close}
      onSubmit={submit}
      actions={
        <>
          {isWriting ? (
            <JobProgress label={`Storing ${formatCount(plan?.rows.length ?? 0, 'row')}`} />
          ) : progress !== undefined ? (
            <JobProgress label="Checking" share={progress} />
          ) : (
            <span role="status" className="muted data-obstacle">
              {!failure && obstacle}
            </span>
          )}
          <Button onClick={close}>{isWriting ? 'Stop' : 'Cancel'}</Button>
          <Button
            type="submit"
            variant="primary"
            disabled={!isReady}
            aria-disabled={isWriting || !isReady}
          >
            Import
          </Button>
        </>
      }
    >
      {(failure ?? refusal) && (
        <p role="alert" className="error-text">
          <Sentence text={failure ? `${fileName} was not opened. ${failure}` : refusal!} />
        </p>
      )}
      {table && (
        <div className="data-choices">
          <label className="field">
            Into
            <select
              value={choiceOf(target)}
              onChange={(event) => state.setTarget(targetFor(event.target.value))}
            >
              {[NEW_TYPE, ...storableTypes(schema).map(({ name }) => name), NO_TYPE].map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          {target.kind === 'new' && (
            <NameField
              label="Type name"
              value={newType}
              problem={typeProblem}
              onChange={setNewType}
            />
          )}
          {fields}
        </div>
      )}
      {table && plan && (
        <Questions
          questions={plan.questions.map((question) => ({
            ...question,
            answer: answers[question.id] ?? question.answer,
          }))}
          onAnswer={({ id }, answer) =>
            (table.questions.some((question) => question.id === id)
              ? state.answerOnLayout
              : state.answerOnValues)(id, answer)
          }
        />
      )}
      {table && keepsObjects(table, target) && (
        <div className="row">
          <p className="spacer muted">
            The objects are stored as they are. As a type they would have{' '}
            <code>
              {shorten(
                state.proposed
                  .filter(({ field }) => field)
                  .map(({ field, definition }) => `${field}: ${definition}`)
                  .join(', '),
                300,
              )}
            </code>
            .
          </p>
          <Button onClick={() => state.setTarget({ kind: 'new' })}>Make it a type</Button>
        </div>
      )}
      {columns.length > 0 && (
        <ImportColumns
          columns={columns}
          plan={plan}
          target={target}
          schema={schema}
          onChange={state.map}
        />
      )}
      {!!plan?.misfits.length && (
        <>
          <Misfits misfits={plan.misfits} />
          <label className="row">
            <input
              type="checkbox"
              checked={skips}
              onChange={(event) => setSkips(event.target.checked)}
            />
            Skip {formatCount(plan.misfits.length, 'row that does', 'rows that do')} not fit
          </label>
        </>
      )}
      {!!plan?.notes.length && (
        <ul className="muted data-notes" aria-label="Notes">
          {plan.notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {table && (
        <details>
          <summary>{table.layout ? 'Separator, header and code' : 'Code'}</summary>
          <div className="stack">
            <LayoutFields {...state} />
            {code && (
              <CodeBlock label="The import as code, with the rows as an argument" code={code} />
            )}
          </div>
        </details>
      )}
    </Dialog>
  );
}
