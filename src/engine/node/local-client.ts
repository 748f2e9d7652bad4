import { Client } from '../../protocol/client.ts';
import type { Engine } from './engine.ts';

/** A client in the engine's own thread, logged in as `admin`. */
export function connectLocally(engine: Engine): Client {
  const connection = engine.connect((reply) => client.receive(reply));
  const client: Client = new Client((request) => connection.receive(request));
  void client.authenticate(['admin', 'pass']);
  return client;
}
