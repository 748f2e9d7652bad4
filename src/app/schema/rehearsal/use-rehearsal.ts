import { useEffect, useMemo, useState } from 'react';
import { rehearse, type Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import type { Client } from '../../../protocol/client.ts';
import { openLocalSession } from '../../../worker/local-session.ts';
import type { Session } from '../../../worker/session.ts';
import { messageOf } from '../../state/notices.ts';
import { useSession } from '../../state/session.ts';
import { exportDump, openDump } from '../transfer/collection.ts';

const TYPING_PAUSE = 250;

export type RehearsalState = { rehearsal?: Rehearsal; failure?: string };

/** Takes the data once, and opens as many copies of it as are asked for. */
function copierOf({ playground, client }: Session, scope: string): () => Promise<Session> {
  let data: Promise<Uint8Array> | undefined;
  return async () =>
    playground
      ? openLocalSession({ memory: true, snapshot: await (data ??= playground.snapshot()) })
      : openDump(await (data ??= exportDump(client, scope)), scope, false);
}

/** Empty while the rehearsal of this very code has not ended. Empty code is not rehearsed. */
export function useRehearsal(scope: string, code: string): RehearsalState {
  const session = useSession((state) => state.session);
  const copier = useMemo(() => session && copierOf(session, scope), [session, scope]);
  const [state, setState] = useState<RehearsalState & { code?: string }>({});

  useEffect(() => {
    if (!code || !copier) return;
    const copies: Session[] = [];
    let isWanted = true;
    // Closing a copy ends its worker, and with it a callback that would never end.
    const closeCopies = (): void => copies.splice(0).forEach((copy) => copy.close());
    const openCopy = async (): Promise<Client> => {
      const copy = await copier();
      copies.push(copy);
      if (!isWanted) closeCopies();
      return copy.client;
    };
    const timer = setTimeout(async () => {
      const ended = await rehearse(openCopy, scope, code).then(
        (rehearsal) => ({ rehearsal }),
        (failure) => ({ failure: messageOf(failure) }),
      );
      closeCopies();
      if (isWanted) setState({ ...ended, code });
    }, TYPING_PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      closeCopies();
    };
  }, [copier, scope, code]);

  return state.code === code ? state : {};
}
