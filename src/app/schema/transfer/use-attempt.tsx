import { useState, type ReactNode } from 'react';
import { messageOf } from '../../state/notices.ts';
import '../parts/schema.css';

interface Attempt {
  attempt(action: () => Promise<void>): void;
  isBusy: boolean;
  /** Why the last action failed, if it did. */
  failureNote: ReactNode;
}

/** Runs the action of a dialog, which stays open to show a failure. */
export function useAttempt(): Attempt {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState('');
  function attempt(action: () => Promise<void>): void {
    setBusy(true);
    setFailure('');
    action()
      .catch((error) => setFailure(messageOf(error)))
      .finally(() => setBusy(false));
  }
  const failureNote = failure && (
    <p role="alert" className="schema-note tone-error">
      {failure}
    </p>
  );
  return { attempt, isBusy, failureNote };
}
