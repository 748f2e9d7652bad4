import type { Server } from 'node:net';
import type { Options } from './arguments.ts';
import { touchHeap } from './large-heap-thread.ts';
import { listen, LOOPBACK } from './listen.ts';
import { createHttpApi } from './serve-http.ts';
import { createSocketServer, createWebSocketServer } from './serve-sockets.ts';
import { startEngine } from './start-engine.ts';
import { warmUp } from './warm-up.ts';

const DEFAULT_PORT = 9200;
/** Queries run one at a time, so this is also how long one can hold up the other clients. */
const MAX_RUN_SECONDS = 20;

export async function serveNode(options: Options): Promise<void> {
  const engine = await startEngine(options, { maxRunSeconds: MAX_RUN_SECONDS });
  const servers: Server[] = [];
  const lines = ['An in-memory node: user admin, password pass, collection stuff.'];
  const start = async (label: string, server: Server, port: number): Promise<void> => {
    servers.push(server);
    lines.push(`${label}${LOOPBACK}:${await listen(server, port)}`);
  };

  const { port = DEFAULT_PORT, wsPort, httpPort } = options;
  try {
    await start('Socket:    ', createSocketServer(engine), port);
    if (wsPort !== undefined)
      await start('WebSocket: ws://', await createWebSocketServer(engine), wsPort);
    if (httpPort !== undefined) await start('HTTP API:  http://', createHttpApi(engine), httpPort);
  } catch (error) {
    for (const server of servers) server.close();
    engine.close();
    throw error;
  }
  // A client can connect meanwhile; only its first answer waits.
  touchHeap();
  await warmUp();
  console.log(lines.join('\n'));
}
