import { Engine, type EngineHost } from '../engine/index.ts';
import { errorKind } from '../language/errors.ts';
import { Client } from '../protocol/client.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { toPlain, type WireValue } from '../protocol/wire-value.ts';

/** A plain value, or `! kind` for an error. */
export async function outcomeOf(reply: Promise<WireValue | void>): Promise<unknown> {
  try {
    return toPlain((await reply) ?? null);
  } catch (error) {
    if (error instanceof ThingsDBError) return `! ${errorKind(error.code) ?? error.code}`;
    throw error;
  }
}

export interface TestClient {
  client: Client;
  /** What the node sent unasked, as type and body. */
  events: [number, unknown][];
  ask(code: string, scope?: string, vars?: Record<string, unknown>): Promise<unknown>;
  close(): void;
}

/** An engine with a client for `admin`, and a way to open more. */
export function startTestNode(host: Partial<EngineHost> = {}): TestClient & {
  engine: Engine;
  connect(login?: [name: string, password: string]): TestClient;
} {
  const engine = new Engine(host);
  const connect = (login?: [string, string]): TestClient => {
    const connection = engine.connect((reply) => client.receive(reply));
    const client: Client = new Client((request) => connection.receive(request));
    const events: TestClient['events'] = [];
    client.onEvent(({ type, body }) => events.push([type, toPlain(body)]));
    if (login) void client.authenticate(login);
    return {
      client,
      events,
      ask: (code, scope = '//stuff', vars) => outcomeOf(client.query(scope, code, vars)),
      close: () => connection.close(),
    };
  };
  return { ...connect(['admin', 'pass']), engine, connect };
}
