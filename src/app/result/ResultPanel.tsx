import type { ReactElement } from 'react';
import { useRun } from '../state/run.ts';
import { OutcomeView } from '../value/OutcomeView.tsx';

export function ResultPanel(): ReactElement {
  const last = useRun((state) => state.last);
  return (
    <section className="panel" aria-label="Result">
      {last && <OutcomeView outcome={last.outcome} code={last.request.code} />}
    </section>
  );
}
