import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { collectionNameOf, shortScopeName } from '../../language/scope-name.ts';
import type { NodeEvent } from '../../protocol/client.ts';
import type { History } from '../../protocol/playground.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import type {
  Session,
  SessionEvent,
  SessionStatus,
  SlowTask,
  StorageFault,
} from '../../worker/session.ts';
import { messageOf, showNotice } from './notices.ts';

export const DEFAULT_SCOPE = '//stuff';
/** Panels refresh this long after a change, so their queries never delay a run's result. */
const REFRESH_DELAY = 80;

interface SessionState {
  /** What runs go to. Null while a workspace opens, or when it could not be opened. */
  session: Session | null;
  /** The open workspace's session. It stays open while a real node is swapped in. */
  local: Session | null;
  /** The name of the real node that is swapped in. */
  remoteName: string | null;
  /** Why its connection ended by itself. Runs keep failing until the user reconnects or leaves. */
  dropped: string | null;
  scope: string;
  /** The scopes of the session's collections, such as `//stuff`. */
  collections: string[];
  /** Goes up soon after the session's data changes, and when the session does. */
  dataVersion: number;
  history: History | null;
  status: SessionStatus | null;
  slowTask: SlowTask | null;
  /** Why data is not being saved, if so. */
  fault: StorageFault | null;
}

export const useSession = create<SessionState>(() => ({
  session: null,
  local: null,
  remoteName: null,
  dropped: null,
  scope: DEFAULT_SCOPE,
  collections: [DEFAULT_SCOPE],
  dataVersion: 0,
  history: null,
  status: null,
  slowTask: null,
  fault: null,
}));

/** The current session, once there is one. */
export function currentSession(): Promise<Session> {
  return new Promise((resolve, reject) => {
    const check = ({ session, fault }: SessionState): void => {
      if (session) resolve(session);
      else if (fault) reject(new Error(`This workspace is not open. ${fault.message}`));
      if (session || fault) unsubscribe();
    };
    const unsubscribe = useSession.subscribe(check);
    check(useSession.getState());
  });
}

export function setScope(scope: string): void {
  useSession.setState({ scope });
}

export function isCollectionScope(scope: string): boolean {
  return collectionNameOf(scope) !== undefined;
}

const nodeListeners = new Set<(event: NodeEvent) => void>();

/** Room events and warnings of whichever session is current. */
export function onNodeEvent(listener: (event: NodeEvent) => void): () => void {
  nodeListeners.add(listener);
  return () => nodeListeners.delete(listener);
}

let unfollow = (): void => {};
let localScope = DEFAULT_SCOPE;

function follow(session: Session | null, state: Partial<SessionState>): void {
  unfollow();
  const stops = [
    session?.subscribe(({ kind }) => {
      if (kind === 'changed' || kind === 'restarted') refreshSoon();
    }),
    session?.client.onEvent((event) => nodeListeners.forEach((listener) => listener(event))),
  ];
  unfollow = () => stops.forEach((stop) => stop?.());
  useSession.setState({ ...state, session, history: null, status: null });
  void refreshNow();
}

function reportTrouble(event: SessionEvent): void {
  if (event.kind === 'storage-fault') useSession.setState({ fault: event.fault });
  if (event.kind === 'storage-recovered') useSession.setState({ fault: null });
  if (event.kind === 'slow-task') useSession.setState({ slowTask: event.task });
  if (event.kind === 'disconnected') showNotice({ message: event.message, tone: 'error' });
  if (event.kind === 'restarted') {
    showNotice({
      message: 'The engine stopped unexpectedly, and has started again from the saved data.',
      tone: 'warning',
    });
  }
}

/** Replaces the workspace's session, and leaves a real node. */
export function setLocalSession(local: Session | null, scope: string): void {
  useSession.getState().local?.close();
  local?.subscribe((event) => useSession.getState().local === local && reportTrouble(event));
  follow(local, { local, remoteName: null, scope, fault: null, slowTask: null });
}

/**
 * Sends everything to a real node from now on, or with null to the workspace again. The caller
 * closes its own session, also when `session` changes because the user opened another workspace.
 */
export function swapSession(remote: { session: Session; name: string } | null): void {
  const { local, scope, remoteName } = useSession.getState();
  if (remoteName === null) localScope = scope;
  if (remote) follow(remote.session, { remoteName: remote.name, dropped: null });
  else follow(local, { remoteName: null, scope: localScope });
}

let refreshTimer: ReturnType<typeof setTimeout> | undefined;

/** Makes `dataVersion` go up shortly. Many calls in a row give one refresh. */
export function refreshSoon(): void {
  refreshTimer ??= setTimeout(refreshNow, REFRESH_DELAY);
}

async function listCollections({ client }: Session): Promise<string[]> {
  try {
    const infos = toPlain(await client.query('@thingsdb', 'collections_info();'));
    return (infos as { name: string }[]).map(({ name }) => `//${name}`);
  } catch {
    // A user without access to @thingsdb can still see what they were granted.
    const user = toPlain(await client.query(useSession.getState().scope, 'user_info();'));
    return (user as { access: { scope: string }[] }).access
      .map(({ scope }) => shortScopeName(scope))
      .filter(isCollectionScope);
  }
}

async function refreshNow(): Promise<void> {
  clearTimeout(refreshTimer);
  refreshTimer = undefined;
  useSession.setState(({ dataVersion }) => ({ dataVersion: dataVersion + 1 }));
  const { session } = useSession.getState();
  if (!session) return;
  // Stop and a dropped connection fail these; what is on screen then stays until the next refresh.
  const unknown = (): undefined => undefined;
  const [collections, history, status] = await Promise.all([
    listCollections(session).catch(unknown),
    session.playground?.history().catch(unknown),
    session.playground?.status().catch(unknown),
  ]);
  const now = useSession.getState();
  if (now.session !== session) return;
  const scopeIsGone =
    collections && isCollectionScope(now.scope) && !collections.includes(now.scope);
  useSession.setState({
    collections: collections ?? now.collections,
    history: history ?? now.history,
    status: status ?? now.status,
    scope: scopeIsGone ? (collections[0] ?? '@thingsdb') : now.scope,
  });
}

export interface Live<T> {
  /** The last answer. It stays while the next one loads, unless `load` or the session changed. */
  data?: T;
  failure?: string;
}

/**
 * Calls `load` now, after each change of the data, and when `revision` changes. Give it a stable
 * function (`useCallback`).
 */
export function useLive<T>(load: (session: Session) => Promise<T>, revision?: unknown): Live<T> {
  const session = useSession((state) => state.session);
  const dataVersion = useSession((state) => state.dataVersion);
  const [answer, setAnswer] = useState<Live<T> & { load?: unknown; session?: Session }>({});
  useEffect(() => {
    if (!session) return;
    let wanted = true;
    load(session).then(
      (data) => wanted && setAnswer({ data, load, session }),
      (failure) => wanted && setAnswer({ failure: messageOf(failure), load, session }),
    );
    return () => void (wanted = false);
  }, [session, dataVersion, load, revision]);
  return answer.load === load && answer.session === session ? answer : {};
}
