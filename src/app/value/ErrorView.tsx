import type { ReactElement, ReactNode } from 'react';
import { errorKind, type SourceRange } from '../../language/errors.ts';
import type { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { routeHref } from '../router.ts';
import { Sentence } from '../ui/Sentence.tsx';
import './value.css';

const CONTEXT = 60;
const LONGEST_MARK = 240;
/** On each side of the place in a stored closure. */
const CLOSURE_LINES = 6;

export interface ErrorViewProps {
  error: ThingsDBError;
  /** The query that the error's ranges point into. */
  code?: string;
  /** What stands before the query in its file, when only a selection was run. */
  textBefore?: string;
  /** Makes the places in the code clickable. */
  onLocate?(range: SourceRange): void;
  /** Notes and fixes. */
  advice?: ReactNode;
}

function describePlace(textBefore: string): string {
  const lines = textBefore.split('\n');
  return `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
}

function Excerpt({
  code,
  range: { start, end },
}: {
  code: string;
  range: SourceRange;
}): ReactElement {
  const before = code
    .slice(Math.max(0, start - CONTEXT), start)
    .split('\n')
    .at(-1)!;
  const cut = end - start > LONGEST_MARK;
  return (
    <pre className="error-excerpt">
      {before.trimStart()}
      <mark>{code.slice(start, Math.min(end, start + LONGEST_MARK)) || ' '}</mark>
      {cut ? '…' : code.slice(end, end + CONTEXT).split('\n')[0]}
    </pre>
  );
}

export function ErrorView({
  error,
  code,
  textBefore = '',
  onLocate,
  advice,
}: ErrorViewProps): ReactElement {
  const { range, calls = [], closure } = error.body;

  function place(at: SourceRange | undefined): ReactNode {
    if (!at || code === undefined) return null;
    const text = describePlace(textBefore + code.slice(0, at.start));
    if (!onLocate) return <span className="error-place">{text}</span>;
    return (
      <button className="error-place" onClick={() => onLocate(at)}>
        {text}
      </button>
    );
  }

  return (
    <div className="error-view stack" tabIndex={0}>
      <div className="row">
        {errorKind(error.code) ? (
          <a
            className="error-kind tone-error"
            href={routeHref('reference', error.kind)}
            title="Read about this kind of error"
          >
            {error.kind}
          </a>
        ) : (
          <span className="error-kind tone-error">{error.kind}</span>
        )}{' '}
        {place(range)}{' '}
      </div>
      <p className="error-message">
        <Sentence text={error.message} />{' '}
      </p>
      {range && code !== undefined && <Excerpt code={code} range={range} />}

      {closure && (
        <pre className="error-excerpt">
          <span className="muted">{'// In stored code:\n'}</span>
          {closure.code.slice(0, closure.range.start).split('\n').slice(-CLOSURE_LINES).join('\n')}
          <mark>{closure.code.slice(closure.range.start, closure.range.end)}</mark>
          {closure.code.slice(closure.range.end).split('\n', CLOSURE_LINES).join('\n')}
        </pre>
      )}
      {calls.length > 0 && (
        <ol className="error-calls" aria-label="Calls that led here">
          {calls.map((call, index) => (
            <li key={index}>
              <span className="muted">in</span> <code>{call.name}</code> {place(call.range)}
            </li>
          ))}
        </ol>
      )}
      {advice}
    </div>
  );
}
