import type { ReactElement } from 'react';
import type { Outcome } from '../../protocol/outcome.ts';
import { ErrorView, type ErrorViewProps } from './ErrorView.tsx';
import { ValueView, type ValueViewProps } from './ValueView.tsx';

type OutcomeViewProps = { outcome: Outcome } & Omit<ValueViewProps, 'value'> &
  Omit<ErrorViewProps, 'error'>;

/** A query's value or error. `outcomeOf` gives the outcome of a reply. */
export function OutcomeView({ outcome, mode, things, ...rest }: OutcomeViewProps): ReactElement {
  if (outcome.error) return <ErrorView error={outcome.error} {...rest} />;
  return <ValueView value={outcome.value} mode={mode} things={things} />;
}
