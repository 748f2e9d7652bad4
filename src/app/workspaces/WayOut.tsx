import type { ReactElement } from 'react';
import { showFailure } from '../state/notices.ts';
import { Button } from '../ui/Button.tsx';

/** A banner's button. */
export function WayOut({
  action,
  children,
}: {
  action(): Promise<void>;
  children: string;
}): ReactElement {
  return (
    <Button small onClick={() => action().catch(showFailure)}>
      {children}
    </Button>
  );
}
