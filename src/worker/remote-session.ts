import { Client, encodeQuery } from '../protocol/client.ts';
import { encodePackage, PackageReader, PackageType, type Package } from '../protocol/package.ts';
import type { RunReport } from '../protocol/playground.ts';
import { emptyReport, errorReply } from './replies.ts';
import type { RunRequest, Session, SessionEvent } from './session.ts';

/** A token, or a name and a password. */
export type Credentials = Parameters<Client['authenticate']>[0];

const CONNECT_TIMEOUT = 10_000;
const PING_INTERVAL = 20_000;
const MAX_UNANSWERED_PINGS = 3;
const UNKNOWN_OUTCOME = 'The node may have run the query all the same; it was not sent again.';

/**
 * Opens a session on a real node's WebSocket port. The credentials are sent once and not kept, so
 * a session that drops stays closed. Rejects with a ThingsDBError when the node refuses them.
 */
export async function connectToNode(url: string, credentials: Credentials): Promise<Session> {
  const session = new RemoteSession(url);
  const timer = setTimeout(() => session.drop(`${url} did not answer in time.`), CONNECT_TIMEOUT);
  try {
    await session.opened;
    await session.client.authenticate(credentials);
    return session;
  } catch (error) {
    session.close();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

class RemoteSession implements Session {
  readonly playground = null;
  readonly client = new Client((request) => this.send(request));
  readonly opened: Promise<void>;

  private readonly socket: WebSocket;
  private readonly reader = new PackageReader();
  private readonly listeners = new Set<(event: SessionEvent) => void>();
  private readonly openRuns = new Set<(reply: Package) => void>();
  private failToOpen?: (reason: Error) => void;
  private heartbeat?: ReturnType<typeof setInterval>;
  private unansweredPings = 0;
  private ending: Error | null = null;

  constructor(url: string) {
    this.socket = new WebSocket(url);
    this.socket.binaryType = 'arraybuffer';
    this.socket.onmessage = ({ data }) => this.receive(data);
    // A browser never tells why a socket failed.
    this.socket.onerror = this.socket.onclose = () =>
      this.drop(this.heartbeat ? 'The connection was lost.' : `Could not reach a node at ${url}.`);
    this.opened = new Promise((resolve, reject) => {
      this.failToOpen = reject;
      this.socket.onopen = () => {
        this.heartbeat = setInterval(() => this.ping(), PING_INTERVAL);
        resolve();
      };
    });
  }

  async run({ scope, code, vars }: RunRequest): Promise<RunReport> {
    const started = performance.now();
    const reply = this.ending
      ? errorReply('node_err', `${this.ending.message} The query was not sent.`)
      : await this.ask(encodeQuery(scope, code, vars));
    return { ...emptyReport(reply), duration: performance.now() - started };
  }

  /** A node cannot be told to stop, so this only ends the wait. */
  async stop(): Promise<void> {
    const reply = errorReply('cancelled_err', `Stopped waiting. ${UNKNOWN_OUTCOME}`);
    for (const finish of this.openRuns) finish(reply);
  }

  subscribe(listener: (event: SessionEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): void {
    this.end(new Error('The connection was closed.'));
  }

  drop(message: string): void {
    if (this.ending) return;
    this.end(new Error(message));
    this.announce({ kind: 'disconnected', message });
  }

  private ask(query: Uint8Array): Promise<Package> {
    return new Promise((resolve) => {
      const finish = (reply: Package): void => {
        this.openRuns.delete(finish);
        resolve(reply);
      };
      this.openRuns.add(finish);
      this.client
        .request(PackageType.query, query)
        .then(finish, (error: Error) =>
          finish(errorReply('node_err', `${error.message} ${UNKNOWN_OUTCOME}`)),
        );
    });
  }

  private send(request: Package): void {
    if (this.ending) this.client.abort(this.ending);
    else this.socket.send(encodePackage(request));
  }

  private receive(data: unknown): void {
    this.unansweredPings = 0;
    const foreign = 'The other side does not speak the ThingsDB protocol.';
    if (!(data instanceof ArrayBuffer)) return this.drop(foreign);
    try {
      for (const incoming of this.reader.read(new Uint8Array(data))) this.client.receive(incoming);
    } catch {
      this.drop(foreign);
    }
  }

  /** A network that goes away silently never closes the socket. */
  private ping(): void {
    if (this.unansweredPings++ >= MAX_UNANSWERED_PINGS) this.drop('The node stopped answering.');
    // A ping fails only when the session ends, which `drop` reports.
    else this.client.request(PackageType.ping).catch(() => {});
  }

  private end(reason: Error): void {
    this.ending ??= reason;
    clearInterval(this.heartbeat);
    this.failToOpen?.(reason);
    this.client.abort(reason);
    this.socket.close();
  }

  private announce(event: SessionEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
