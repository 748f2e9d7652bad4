import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { Client, encodeQuery } from '../protocol/client.ts';
import { encodePackage, PackageReader, PackageType } from '../protocol/package.ts';
import { startTestNode } from '../testing/test-node.ts';
import { listen, LOOPBACK } from './listen.ts';
import { createSocketServer, createWebSocketServer } from './serve-sockets.ts';

describe.each(['socket', 'WebSocket'])('a %s client', (kind) => {
  async function start() {
    const node = startTestNode();
    await node.ask('.n = 0; .big = big; .room = room(); nil', '//stuff', {
      big: new Uint8Array(2 ** 20),
    });
    const isPlain = kind === 'socket';
    const server = await (isPlain ? createSocketServer : createWebSocketServer)(node.engine);
    const port = await listen(server, 0);
    const stream = isPlain ? connect(port, LOOPBACK) : new WebSocket(`ws://${LOOPBACK}:${port}`);
    onTestFinished(() => void (stream[isPlain ? 'destroy' : 'terminate'](), server.close()));
    await once(stream, isPlain ? 'connect' : 'open');

    const client = new Client((request) =>
      stream[isPlain ? 'write' : 'send'](encodePackage(request)),
    );
    const reader = new PackageReader();
    stream.on(isPlain ? 'data' : 'message', (chunk) =>
      reader.read(chunk).forEach((reply) => client.receive(reply)),
    );
    await client.authenticate(['admin', 'pass']);
    return { node, client, stream };
  }

  test('gets each warning, and the console gets it once', async () => {
    const { client } = await start();
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => print.mockRestore());
    const onEvent = vi.fn();
    client.onEvent(onEvent);
    for (const code of ['2 * -3', '2 * -3', "log('hello')"]) await client.query('//stuff', code);
    expect(onEvent).toHaveBeenCalledTimes(3);
    expect(print.mock.calls).toEqual([[expect.stringContaining('overflow_err')]]);
  });

  test('that does not read has to wait, and gets every answer once it reads', async () => {
    const { node, client, stream } = await start();
    stream.pause();
    const body = encodeQuery('//stuff', '.n += 1; .big');
    const replies = Array.from({ length: 80 }, () => client.request(PackageType.query, body));
    await expect.poll(() => node.ask('.n'), { timeout: 60_000 }).toBeGreaterThan(15);
    expect(await node.ask('.n')).toBeLessThan(64);
    stream.resume();
    for (const { type } of await Promise.all(replies)) expect(type).toBe(PackageType.data);
    expect(await client.query('//stuff', '.n')).toBe(80);
  });

  test('that does not read is dropped when its events pile up', async () => {
    const { node, client, stream } = await start();
    const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
    await client.join('//stuff', [await node.ask('.room.id()')]);
    stream.pause();
    for (let sent = 0; sent < 10; sent++)
      await node.ask("range(10).each(|| .room.emit('e', .big))");
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('64 MiB unread'));
    await expect.poll(() => node.engine.connections.size).toBe(1);
    warn.mockRestore();
  });
});
