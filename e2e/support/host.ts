import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { test } from '@playwright/test';

const FIRST_PORT = 9341;

/** A web server on an origin other than the playground's. Each test process has one port for it. */
export async function startHost(answer: RequestListener) {
  const port = FIRST_PORT + test.info().parallelIndex;
  const server = createServer(answer);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
