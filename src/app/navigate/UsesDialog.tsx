import { useMemo, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { findMentions } from '../../analysis/navigate/rename.ts';
import { storedCode } from '../../analysis/navigate/stored-code.ts';
import { revealInFile } from '../code/current-editor.ts';
import { closeDialog } from '../state/layout.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { formatPlace } from '../ui/format.ts';
import { labelOf, mentionsInFiles, type Subject, useSubject } from './actions.ts';
import './navigate.css';

const MAX_LISTED = 200;
const CONTEXT = 40;

function storedUsers({ referent, live, environment: { parameters } }: Subject): string[] {
  if (referent.kind === 'variable') return [];
  const environment = { ...live, parameters };
  return storedCode(live.schema)
    .filter(({ statement: text, offset }) =>
      findMentions({ text, environment }, referent).some(({ start }) => start >= offset),
    )
    .map(({ path }) => path);
}

export default function UsesDialog(): ReactElement {
  const subject = useSubject((state) => state.subject!);
  const [mentions, stored] = useMemo(
    () => [mentionsInFiles(subject), storedUsers(subject)] as const,
    [subject],
  );
  const shown = mentions.length > MAX_LISTED ? `, of which the first ${MAX_LISTED} show` : '';
  return (
    <Dialog
      title={`Uses of ${labelOf(subject.referent)}`}
      description={`${formatCount(mentions.length, 'place')} in the files${shown}.`}
    >
      <ul className="uses">
        {mentions.slice(0, MAX_LISTED).map(({ file, start, end }, index) => {
          const lineBefore = file.text.slice(0, start).split('\n').pop()!;
          const go = (): void => {
            closeDialog();
            revealInFile(file.id, start);
          };
          return (
            <li key={index}>
              <button onClick={go}>
                <span className="muted">{formatPlace(file, start)}</span>{' '}
                <code className="truncate">
                  {lineBefore.slice(-CONTEXT).trimStart()}
                  <mark>{file.text.slice(start, end)}</mark>
                  {file.text.slice(end, end + CONTEXT).split('\n')[0]}
                </code>
              </button>
            </li>
          );
        })}
      </ul>
      {stored.length > 0 && (
        <p>
          <span className="muted">In stored code:</span> <code>{stored.join(', ')}</code>
        </p>
      )}
    </Dialog>
  );
}
