import { createServer, type RequestListener } from 'node:http';
import { listen, LOOPBACK } from '../../src/cli/listen.ts';

/** A web server on an origin other than the playground's. */
export async function startHost(answer: RequestListener) {
  const server = createServer(answer);
  const port = await listen(server, 0);
  return {
    origin: `http://${LOOPBACK}:${port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
