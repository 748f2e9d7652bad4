import { useId, useMemo, useState, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { tryParse } from '../../analysis/inference/paths.ts';
import { renameIn, renameProblem, renameScript } from '../../analysis/navigate/rename.ts';
import { CodeView } from '../schema/parts/CodeView.tsx';
import { RehearsedChange } from '../schema/rehearsal/RehearsedChange.tsx';
import { useFiles, writeFile } from '../state/files.ts';
import { closeDialog } from '../state/layout.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatPlace } from '../ui/format.ts';
import { labelOf, mentionsInFiles, type Subject, useSubject } from './actions.ts';

function renameInFiles({ referent, environment, files }: Subject, to: string): void {
  // Another tab may have edited a file since the dialog opened.
  for (const { id, text } of useFiles
    .getState()
    .files.filter((file) => files.some((one) => one.id === file.id))) {
    const renamed = renameIn({ text, environment }, referent, to);
    if (renamed !== text) writeFile(id, renamed);
  }
  closeDialog();
}

type Mentions = ReturnType<typeof mentionsInFiles>;

const MAX_NAMED = 5;

/** Where a field's name follows a dot on a value that is not known to have its type. */
function describeLeftAlone({ referent, files }: Subject, mentions: Mentions): string {
  if (referent.kind !== 'part') return '';
  const renamed = new Set(mentions.map(({ file, start }) => `${file.id}:${start}`));
  const places = new Set(
    files.flatMap((file) =>
      Array.from(file.text.matchAll(new RegExp(`(?<=\\.)${referent.name}\\b`, 'g')))
        .filter(({ index }) => !renamed.has(`${file.id}:${index}`))
        .map(({ index }) => formatPlace(file, index)),
    ),
  );
  if (places.size === 0) return '';
  const named = [...places].slice(0, MAX_NAMED).join(', ');
  const more = places.size > MAX_NAMED ? ` and ${places.size - MAX_NAMED} more` : '';
  return ` It leaves .${referent.name} where nothing shows the type ${referent.owner}: ${named}${more}.`;
}

function describeReach(subject: Subject, mentions: Mentions): string {
  const reach = `This changes ${formatCount(mentions.length, 'place')} in ${formatCount(new Set(mentions.map(({ file }) => file)).size, 'file')}.`;
  const unread = subject.files.filter(
    ({ text }) => text.includes(subject.referent.name) && !tryParse(text),
  );
  return unread.length
    ? `${reach} Left out for a syntax error: ${unread.map(({ name }) => name).join(', ')}.`
    : reach;
}

export default function RenameDialog(): ReactElement {
  const subject = useSubject((state) => state.subject!);
  const { referent, environment, live, files, scope } = subject;
  const [typed, setTyped] = useState(referent.name);
  const problemId = useId();
  const to = typed.trim();
  const problem = renameProblem({ text: files[0].text, environment }, referent, to);
  const isReady = !problem && to !== referent.name;
  const description = useMemo(() => {
    const mentions = mentionsInFiles(subject);
    return describeReach(subject, mentions) + describeLeftAlone(subject, mentions);
  }, [subject]);
  const script = useMemo(
    () =>
      renameScript(
        referent,
        to,
        live,
        files.map(({ text }) => text),
      ),
    [referent, to, live, files],
  );
  const title = `Rename ${labelOf(referent)}`;
  const field = (
    <>
      <label className="field">
        New name
        <input
          autoFocus
          value={typed}
          spellCheck={false}
          autoCapitalize="off"
          aria-invalid={!!problem}
          aria-describedby={problemId}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTyped(target.value)}
        />
      </label>
      {problem && (
        <p id={problemId} className="muted">
          {problem}
        </p>
      )}
    </>
  );
  if (!script) {
    const actions = (
      <>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={!isReady}>
          Apply
        </Button>
      </>
    );
    return (
      <Dialog
        title={title}
        description={description}
        actions={actions}
        onSubmit={() => isReady && renameInFiles(subject, to)}
      >
        {field}
      </Dialog>
    );
  }
  return (
    <RehearsedChange
      title={title}
      description={description}
      scope={scope}
      code={isReady ? script : ''}
      onApplied={() => renameInFiles(subject, to)}
      onClose={closeDialog}
    >
      {field}
      {isReady && (
        <div className="field">
          <span className="muted">This runs too, since the name is stored</span>
          <CodeView label="ThingsQL for this rename" code={script} />
        </div>
      )}
    </RehearsedChange>
  );
}
