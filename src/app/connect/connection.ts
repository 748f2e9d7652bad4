// The connection to a real node. Only its address is kept, and only for this visit.
import { create } from 'zustand';
import type { Credentials } from '../../worker/remote-session.ts';
import type { Session } from '../../worker/session.ts';
import { swapSession, useSession } from '../state/session.ts';

export const useConnection = create(() => ({ address: 'ws://localhost:9270' }));

/** `signal` gives up on a connection that is still being made. */
export async function connect(
  url: URL,
  credentials: Credentials,
  signal: AbortSignal,
): Promise<void> {
  const { connectToNode } = await import('../../worker/remote-session.ts');
  const session = await connectToNode(url.href, credentials);
  if (signal.aborted) return session.close();
  useConnection.setState({ address: url.href.replace(/\/$/, '') });
  swapSession({ session, name: url.host });
  watch(session);
}

function watch(session: Session): void {
  session.subscribe((event) => {
    if (event.kind === 'disconnected') useSession.setState({ dropped: event.message });
  });
  const unsubscribe = useSession.subscribe((state) => {
    if (state.session === session) return;
    unsubscribe();
    session.close();
  });
}

export function disconnect(): void {
  swapSession(null);
}
