import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { CommandError } from './arguments.ts';

export const LOOPBACK = '127.0.0.1';

/** Starts a server on loopback and gives the port that it got. */
export async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use; choose another' : message;
    throw new CommandError(`cannot listen on port ${port}: ${reason}`);
  }
  return (server.address() as AddressInfo).port;
}
