import type { ReactElement } from 'react';
import { RehearsalReport } from './RehearsalReport.tsx';
import type { RehearsalState } from './use-rehearsal.ts';

/** The place in a dialog where a rehearsal shows, from its start to its verdict. */
export function RehearsalSection({
  isRehearsing,
  failure,
  rehearsal,
}: RehearsalState & { isRehearsing: boolean }): ReactElement {
  return (
    <section className="stack rehearsal" aria-label="Rehearsal" aria-live="polite">
      {isRehearsing && <p className="schema-note muted">Rehearsing on a copy of the data…</p>}
      {failure && (
        <p className="schema-note tone-warning">The rehearsal could not be run: {failure}</p>
      )}
      {rehearsal && <RehearsalReport rehearsal={rehearsal} />}
    </section>
  );
}
