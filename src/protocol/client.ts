import type { ErrorBody } from '../language/errors.ts';
import { isEvent, NO_DATA, PackageType, type Package } from './package.ts';
import { ThingsDBError } from './thingsdb-error.ts';
import { decodeWire, encodeWire, toPlain, type WireValue } from './wire-value.ts';

/** Query arguments: plain JavaScript values or wire values, by name. */
export type Variables = Record<string, unknown> | Map<string, unknown>;

/** A package that the node sent unasked: a status, a warning or a room event. */
export interface NodeEvent {
  type: number;
  body: WireValue;
}

interface Waiter {
  resolve(reply: Package): void;
  reject(reason: Error): void;
}

/** The value of a reply. Throws a ThingsDBError when the reply is an error. */
export function readReply({ type, data }: Package): WireValue {
  const body = decodeWire(data);
  if (type === PackageType.error) throw new ThingsDBError(toPlain(body) as ErrorBody);
  return body;
}

export function encodeQuery(scope: string, code: string, vars?: Variables): Uint8Array {
  return encodeWire(vars ? [scope, code, vars] : [scope, code]);
}

/** ThingsDB's client protocol over any transport: give it `send`, and feed it with `receive`. */
export class Client {
  private readonly send: (request: Package) => void;
  private readonly waiting = new Map<number, Waiter>();
  private readonly listeners = new Set<(event: NodeEvent) => void>();
  private lastPid = 0;

  constructor(send: (request: Package) => void) {
    this.send = send;
  }

  receive(incoming: Package): void {
    if (isEvent(incoming)) {
      const event = { type: incoming.type, body: decodeWire(incoming.data) };
      for (const listener of this.listeners) listener(event);
      return;
    }
    this.waiting.get(incoming.pid)?.resolve(incoming);
    this.waiting.delete(incoming.pid);
  }

  /** Fails every open request. Nothing is sent again, since a write may have been applied. */
  abort(reason: Error): void {
    for (const waiter of this.waiting.values()) waiter.reject(reason);
    this.waiting.clear();
  }

  onEvent(listener: (event: NodeEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  request(type: number, data: Uint8Array = NO_DATA): Promise<Package> {
    if (this.waiting.size >= 0xffff) return Promise.reject(new Error('too many open requests'));
    do this.lastPid = (this.lastPid % 0xffff) + 1;
    while (this.waiting.has(this.lastPid));
    const pid = this.lastPid;
    return new Promise((resolve, reject) => {
      this.waiting.set(pid, { resolve, reject });
      this.send({ pid, type, data });
    });
  }

  /** Logs in with a token, or with a name and a password. */
  async authenticate(credentials: string | [name: string, password: string]): Promise<void> {
    await this.ask(PackageType.auth, credentials);
  }

  async query(scope: string, code: string, vars?: Variables): Promise<WireValue> {
    return readReply(await this.request(PackageType.query, encodeQuery(scope, code, vars)));
  }

  join(scope: string, rooms: (number | string)[]): Promise<WireValue> {
    return this.ask(PackageType.join, [scope, ...rooms]);
  }

  leave(scope: string, rooms: (number | string)[]): Promise<WireValue> {
    return this.ask(PackageType.leave, [scope, ...rooms]);
  }

  emit(scope: string, room: number | string, event: string, args: unknown[]): Promise<WireValue> {
    return this.ask(PackageType.emit, [scope, room, event, ...args]);
  }

  private async ask(type: number, body: unknown): Promise<WireValue> {
    return readReply(await this.request(type, encodeWire(body)));
  }
}
