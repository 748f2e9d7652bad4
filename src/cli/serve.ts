import { createServer as createHttpServer, type Server as HttpServer } from 'node:http';
import { createServer, type Server, type Socket } from 'node:net';
import { type Engine, warmUp } from '../engine/index.ts';
import { encodePackage, NO_DATA, PackageReader, type Package } from '../protocol/package.ts';
import type { Options } from './arguments.ts';
import { touchHeap } from './large-heap-thread.ts';
import { listen, LOOPBACK } from './listen.ts';
import { startEngine } from './start-engine.ts';

const DEFAULT_PORT = 9200;
// Below this size, copying the body behind its header is cheaper than a second write.
const LARGE_BODY = 16 * 1024;

export async function serveNode(options: Options): Promise<void> {
  const engine = await startEngine(options);
  const sockets = createSocketServer(engine);
  const lines = ['An in-memory node: user admin, password pass, collection stuff.'];
  try {
    lines.push(`Socket:    ${LOOPBACK}:${await listen(sockets, options.port ?? DEFAULT_PORT)}`);
    if (options.wsPort !== undefined) {
      const port = await listen(await createWebSocketServer(engine), options.wsPort);
      lines.push(`WebSocket: ws://${LOOPBACK}:${port}`);
    }
  } catch (error) {
    sockets.close();
    engine.close();
    throw error;
  }
  // A client can connect meanwhile; only its first answer waits.
  touchHeap();
  await warmUp();
  console.log(lines.join('\n'));
}

/** Joins a byte stream to the engine. A stream that cannot be read is dropped, and only that one. */
function attach(engine: Engine, send: (reply: Package) => void, drop: () => void) {
  const connection = engine.connect(send);
  const reader = new PackageReader();
  let dropped = false;
  function read(chunk: Buffer): void {
    if (dropped) return;
    // A plain view, since slicing a Buffer is slow and a second array class slows the readers.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    try {
      for (const request of reader.read(bytes)) connection.receive(request);
    } catch (error) {
      console.error(`thingsql: closed a connection: ${(error as Error).message}`);
      dropped = true;
      drop();
    }
  }
  return {
    close: () => connection.close(),
    // Outside a microtask V8 works out a position for every throw, which makes `try` three times as slow.
    read: (chunk: Buffer) => queueMicrotask(() => read(chunk)),
  };
}

function createSocketServer(engine: Engine): Server {
  return createServer({ noDelay: true }, (socket) => {
    const { read, close } = attach(
      engine,
      (reply) => writePackage(socket, reply),
      () => socket.destroySoon(),
    );
    socket.on('data', read).on('close', close);
    socket.on('error', () => socket.destroy());
  });
}

function writePackage(socket: Socket, reply: Package): void {
  if (!socket.writable) return;
  if (reply.data.length < LARGE_BODY) return void socket.write(encodePackage(reply));
  const header = encodePackage({ ...reply, data: NO_DATA });
  new DataView(header.buffer).setUint32(0, reply.data.length, true);
  socket.cork();
  socket.write(header);
  socket.write(reply.data);
  socket.uncork();
}

async function createWebSocketServer(engine: Engine): Promise<HttpServer> {
  const { WebSocketServer } = await import('ws');
  const webSockets = new WebSocketServer({ noServer: true });
  const server = createHttpServer((_request, response) => {
    response.writeHead(426, { Upgrade: 'websocket' }).end('This port takes WebSockets only.\n');
  });
  return server.on('upgrade', (request, socket, head) => {
    if (!isLocalOrigin(request.headers.origin)) {
      socket.on('error', () => socket.destroy());
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    webSockets.handleUpgrade(request, socket, head, (webSocket) => {
      const { read, close } = attach(
        engine,
        (reply) => webSocket.send(encodePackage(reply)),
        () => webSocket.close(1002),
      );
      webSocket.on('message', read).on('close', close);
      webSocket.on('error', () => webSocket.terminate());
    });
  });
}

/**
 * Any site that the user visits may open a WebSocket to loopback, and the password is public.
 * Browsers always name the page's origin; connectors name none.
 */
function isLocalOrigin(origin: string | undefined): boolean {
  if (origin === undefined) return true;
  return /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/.test(origin);
}
