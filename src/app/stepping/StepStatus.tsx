import type { ReactElement, ReactNode } from 'react';
import type { StepView } from '../../protocol/stepping.ts';
import { Sentence } from '../ui/Sentence.tsx';

const LONGEST_EXCERPT = 200;

function Line({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <>
      <dt>{label} </dt>
      <dd>{children} </dd>
    </>
  );
}

function Event({ view, query }: { view: StepView; query: string }): ReactElement {
  const { kind, code, error, calls, result } = view;
  if (error) {
    return (
      <Line label={kind === 'end' ? 'Failed' : 'Raises'}>
        <span className="truncate" title={error.message}>
          <code className="error-text">{error.kind}</code> <Sentence text={error.message} />
        </span>
      </Line>
    );
  }
  if (kind === 'end') {
    return (
      <Line label="Answer">
        <code className="truncate" title={result!}>
          {result}
        </code>
      </Line>
    );
  }
  if (kind === 'wait') return <Line label="Next">The query has ended, and its futures run.</Line>;
  if (kind === 'return') {
    return (
      <Line label="Returns">
        <code className="truncate step-value">{result}</code> from {calls.at(-1)!.name}
      </Line>
    );
  }
  const { source, start, end } = code!;
  const excerpt = (source ?? query).slice(start, Math.min(end, start + LONGEST_EXCERPT));
  return (
    <Line label="Next">
      <code className="truncate">{excerpt}</code>
    </Line>
  );
}

/** Always two lines high, so that the drawing under it stays where it is. */
export function StepStatus({ view, query }: { view: StepView; query: string }): ReactElement {
  const { computed } = view;
  return (
    <dl className="step-status" aria-live="polite" aria-atomic>
      <Line label="Computed">
        {computed ? (
          <>
            <code className="truncate muted" title={computed.code}>
              {computed.code}
            </code>{' '}
            <span className="muted">gave</span>{' '}
            <code className="truncate step-value" title={computed.text}>
              {computed.text}
            </code>
          </>
        ) : (
          <span className="muted">–</span>
        )}
      </Line>
      <Event view={view} query={query} />
    </dl>
  );
}
