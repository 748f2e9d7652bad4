import { useEffect, useMemo, useState } from 'react';
import type { Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import { messageOf } from '../../state/notices.ts';
import { useSession } from '../../state/session.ts';
import { copierOf, startRehearsal } from './copies.ts';

const TYPING_PAUSE = 250;

export type RehearsalState = { rehearsal?: Rehearsal; failure?: string };

/** Empty while the rehearsal of this very code has not ended. Empty code is not rehearsed. */
export function useRehearsal(scope: string, code: string): RehearsalState {
  const session = useSession((state) => state.session);
  const copier = useMemo(() => session && copierOf(session, scope), [session, scope]);
  const [state, setState] = useState<RehearsalState & { code?: string }>({});

  useEffect(() => {
    if (!code || !copier) return;
    let started: ReturnType<typeof startRehearsal> | undefined;
    const timer = setTimeout(() => {
      started = startRehearsal(copier, scope, code);
      started.ended.then(
        (rehearsal) => rehearsal && setState({ rehearsal, code }),
        (failure) => setState({ failure: messageOf(failure), code }),
      );
    }, TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      started?.cancel();
    };
  }, [copier, scope, code]);

  return state.code === code ? state : {};
}
