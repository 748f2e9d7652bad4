import { useEffect, useRef, useState } from 'react';
import { openLocalSession } from '../../worker/local-session.ts';
import type { Session } from '../../worker/session.ts';
import { showFailure } from '../state/notices.ts';

/** A run that ends sooner than this never shows a Stop button. */
const SLOW_AFTER_MS = 400;

export interface Trial<T> {
  /** Of the last run that ended; null before the first, and after Stop. */
  last: T | null;
  isSlow: boolean;
  run(work: (session: Session) => Promise<T>): void;
  stop(): void;
}

/** Runs work on a node of its own, in memory, so that no workspace is touched. */
export function useTrial<T>(): Trial<T> {
  const [last, setLast] = useState<T | null>(null);
  const [isSlow, setIsSlow] = useState(false);
  const cancel = useRef<() => void>(null);
  useEffect(() => () => cancel.current?.(), []);

  function run(work: (session: Session) => Promise<T>): void {
    cancel.current?.();
    let isCurrent = true;
    const opening = openLocalSession({ memory: true });
    const timer = setTimeout(() => setIsSlow(true), SLOW_AFTER_MS);
    const end = (): void => {
      if (!isCurrent) return;
      isCurrent = false;
      clearTimeout(timer);
      setIsSlow(false);
      opening.then(
        (session) => session.close(),
        () => {},
      );
    };
    cancel.current = end;
    opening
      .then(work)
      .then(
        (value) => isCurrent && setLast(value),
        (failure) => isCurrent && showFailure(failure),
      )
      .finally(end);
  }

  function stop(): void {
    cancel.current?.();
    setLast(null);
  }

  return { last, isSlow, run, stop };
}
