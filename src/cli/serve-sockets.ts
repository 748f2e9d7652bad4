// ThingsDB's socket protocol, over TCP and over WebSocket.
import { createServer as createHttpServer, type Server as HttpServer } from 'node:http';
import { createServer, type Server, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Engine } from '../engine/index.ts';
import {
  encodePackage,
  NO_DATA,
  PackageReader,
  PackageType,
  type Package,
} from '../protocol/package.ts';
import { warningOf } from '../protocol/warning.ts';
import { decodeWire } from '../protocol/wire-value.ts';
import { isLocalOrigin } from './origin.ts';

const MB = 2 ** 20;
// Below this size, copying the body behind its header is cheaper than a second write.
const LARGE_BODY = 16 * 1024;
/** With this much unread, a client's next requests wait until it has read it. */
const PAUSE_AT_MB = 16;
/** Events come unasked, so pausing does not bound them. One large answer does not count. */
const MAX_UNREAD_MB = 64;
const MAX_REMEMBERED_WARNINGS = 100;

interface Transport {
  /** The stream underneath, whose buffer holds what the client has not read. */
  socket: Duplex;
  send(reply: Package): void;
  pause(): void;
  resume(): void;
  /** Says goodbye, after what is still to be sent. */
  end(): void;
}

/** Joins a byte stream to the engine. A client that misbehaves is dropped, and only that one. */
function attach(engine: Engine, transport: Transport): (chunk: Buffer) => void {
  const { socket } = transport;
  const reader = new PackageReader();
  let waiting: Package[] = [];
  let largestUnread = 0;
  let isDropped = false;
  const printed = new Set<string>();

  const connection = engine.connect((reply) => {
    if (isDropped) return;
    if (reply.type === PackageType.warning) print(reply);
    largestUnread = Math.max(socket.writableLength && largestUnread, reply.data.length);
    transport.send(reply);
    if (socket.writableLength - largestUnread > MAX_UNREAD_MB * MB) {
      drop(`it left more than ${MAX_UNREAD_MB} MiB unread`);
      socket.destroy();
    }
  });

  /** Not every connector shows a warning to its user. */
  function print({ type, data }: Package): void {
    const warning = warningOf({ type, body: decodeWire(data) });
    if (!warning || warning.isLog || printed.has(warning.text)) return;
    if (printed.size < MAX_REMEMBERED_WARNINGS) printed.add(warning.text);
    console.error(`thingsql: warning: ${warning.text}`);
  }

  function drop(reason: string): void {
    console.error(`thingsql: closed a connection: ${reason}`);
    isDropped = true;
    transport.end();
  }

  function work(bytes?: Uint8Array): void {
    if (isDropped) return;
    try {
      if (bytes) waiting = waiting.concat(reader.read(bytes));
      let done = 0;
      while (done < waiting.length && socket.writableLength < PAUSE_AT_MB * MB && !isDropped)
        connection.receive(waiting[done++]);
      waiting = waiting.slice(done);
      if (waiting.length) transport.pause();
      else if (!bytes) transport.resume();
    } catch (error) {
      drop((error as Error).message);
    }
  }

  socket.on('close', () => connection.close()).on('drain', () => queueMicrotask(work));
  return (chunk) => {
    // A plain view, since slicing a Buffer is slow and a second array class slows the readers.
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    // Outside a microtask V8 works out a position for every throw, which makes `try` three times as slow.
    queueMicrotask(() => work(bytes));
  };
}

export function createSocketServer(engine: Engine): Server {
  return createServer({ noDelay: true }, (socket) => {
    const read = attach(engine, {
      socket,
      send: (reply) => writePackage(socket, reply),
      pause: () => socket.pause(),
      resume: () => socket.resume(),
      end: () => socket.destroySoon(),
    });
    socket.on('data', read).on('error', () => socket.destroy());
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

export async function createWebSocketServer(engine: Engine): Promise<HttpServer> {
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
      const read = attach(engine, {
        socket,
        send: (reply) => webSocket.send(encodePackage(reply)),
        pause: () => webSocket.pause(),
        resume: () => webSocket.resume(),
        end: () => webSocket.close(1002),
      });
      webSocket.on('message', read).on('error', () => webSocket.terminate());
    });
  });
}
