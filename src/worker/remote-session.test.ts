import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readReply } from '../protocol/client.ts';
import { encodePackage, NO_DATA, PackageReader, PackageType } from '../protocol/package.ts';
import { connectToNode } from './remote-session.ts';

let socket;

/** Answers a login, and then only what the test makes it answer. */
class SilentSocket {
  sent = [];
  constructor() {
    queueMicrotask(() => this.onopen());
  }
  send(bytes) {
    const [request] = new PackageReader().read(bytes);
    this.sent.push(request);
    if (request.type === PackageType.auth) this.answer(request, PackageType.ok);
  }
  answer({ pid }, type) {
    this.onmessage({ data: encodePackage({ pid, type, data: NO_DATA }).buffer });
  }
  close() {}
}

async function connect() {
  const session = await connectToNode('ws://node.test', 'token');
  const events = [];
  session.subscribe((event) => events.push(event));
  return { session, events, write: () => session.run({ scope: '//stuff', code: '.n += 1;' }) };
}

const queriesSent = () => socket.sent.filter(({ type }) => type === PackageType.query).length;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('WebSocket', function () {
    return (socket = new SilentSocket());
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a node that answers its pings stays connected, and a silent one is reported once', async () => {
  const { events, write } = await connect();
  for (let round = 0; round < 10; round++) {
    await vi.advanceTimersByTimeAsync(30_000);
    socket.answer(socket.sent.at(-1), PackageType.pong);
  }
  expect(events).toEqual([]);

  const running = write();
  await vi.advanceTimersByTimeAsync(120_000);
  socket.onclose();
  expect(events).toEqual([{ kind: 'disconnected', message: 'The node stopped answering.' }]);
  const [cutOff, later] = [await running, await write()];
  expect(() => readReply(cutOff.reply)).toThrow(/may have run/);
  expect(() => readReply(later.reply)).toThrow(/was not sent/);
  expect(queriesSent()).toBe(1);
});

test('stop ends the wait, and the late answer is not taken for another', async () => {
  const { session, write } = await connect();
  const stopped = write();
  await session.stop();
  const next = write();
  socket.answer(socket.sent.at(-2), PackageType.error);
  socket.answer(socket.sent.at(-1), PackageType.data);
  const { reply } = await stopped;
  expect(() => readReply(reply)).toThrow(/Stopped waiting/);
  expect(readReply((await next).reply)).toBeNull();
});

test.each([['hello'], [new Uint8Array(8).buffer]])(
  'a stranger that sends %j is dropped',
  async (data) => {
    const { events } = await connect();
    socket.onmessage({ data });
    expect(events).toMatchObject([{ kind: 'disconnected' }]);
  },
);
