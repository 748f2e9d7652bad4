// The connection to a real node. Only its address is kept, and only for this visit.
import { create } from 'zustand';
import type { Credentials } from '../../worker/remote-session.ts';
import type { Session } from '../../worker/session.ts';
import { swapSession, useSession } from '../state/session.ts';

interface ConnectionState {
  address: string;
  /** Why the connection ended by itself. Runs keep failing until the user reconnects or leaves. */
  dropped: string | null;
}

export const useConnection = create<ConnectionState>(() => ({
  address: 'ws://localhost:9270',
  dropped: null,
}));

/** `signal` gives up on a connection that is still being made. */
export async function connect(
  url: URL,
  credentials: Credentials,
  signal: AbortSignal,
): Promise<void> {
  const { connectToNode } = await import('../../worker/remote-session.ts');
  const session = await connectToNode(url.href, credentials);
  if (signal.aborted) return session.close();
  useConnection.setState({ address: url.href.replace(/\/$/, ''), dropped: null });
  swapSession({ session, name: url.host });
  watch(session);
}

function watch(session: Session): void {
  session.subscribe((event) => {
    if (event.kind === 'disconnected') useConnection.setState({ dropped: event.message });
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
