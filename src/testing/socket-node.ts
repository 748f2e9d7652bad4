import { connect } from 'node:net';
import { Client } from '../protocol/client.ts';
import { encodePackage, PackageReader } from '../protocol/package.ts';

/** In `@thingsdb`, this leaves an empty collection `stuff`. */
export const EMPTY_STUFF = "try(del_collection('stuff')); new_collection('stuff');";

/** A client of the node on this loopback port, logged in as a fresh node's admin. */
export async function connectToPort(port: number): Promise<{ client: Client; close(): void }> {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  const reader = new PackageReader();
  const client = new Client((request) => socket.write(encodePackage(request)));
  socket.on('data', (chunk) => reader.read(chunk).forEach((reply) => client.receive(reply)));
  await client.authenticate(['admin', 'pass']);
  return { client, close: () => socket.destroy() };
}
