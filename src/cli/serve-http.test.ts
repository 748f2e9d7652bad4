// The statuses and values are those of ThingsDB 1.9.2, but where a case says otherwise.
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { encodeWire } from '../protocol/wire-value.ts';
import { startTestNode } from '../testing/test-node.ts';
import { listen, LOOPBACK } from './listen.ts';
import { createHttpApi } from './serve-http.ts';

const node = startTestNode();
const server = createHttpApi(node.engine);
const basic = (login) => `Basic ${btoa(login)}`;
const query = (code, vars?) => JSON.stringify({ type: 'query', code, vars });
let port;

beforeAll(async () => {
  port = await listen(server, 0);
  await node.ask("new_procedure('mul', |a, b| a * b);");
  await node.ask(
    "new_user('iris'); set_password('iris', 'a:b'); grant('//stuff', 'iris', QUERY);",
    '@t',
  );
});
afterAll(() => void server.close());

/** The status, and the body as a byte string. A header that is null is left out. */
function ask({ body = query('1 + 1'), path = '//stuff', method = 'POST', ...given }) {
  const headers = Object.fromEntries(
    Object.entries({
      'Content-Type': 'application/json',
      'Content-Length': Buffer.byteLength(body),
      Authorization: basic('admin:pass'),
      ...given,
    }).filter(([, value]) => value !== null),
  );
  return new Promise((resolve, reject) => {
    const sent = request({ host: LOOPBACK, port, path, method, headers, agent: false }, (reply) =>
      buffer(reply).then((bytes) => resolve([reply.statusCode, bytes.toString('latin1')])),
    );
    sent.on('error', reject).write(body);
    sent.end();
  });
}

test.each([
  [{}, '2'],
  [{ path: '/t', body: query("has_user('iris')") }, 'true'],
  [{ path: '/collection/stuff', 'Content-Type': 'Text/JSON' }, '2'],
  [
    { Authorization: basic('iris:a:b'), Origin: 'http://localhost:3000', Expect: '100-continue' },
    '2',
  ],
  [{ body: query('[0.1, 1.0, "é"]') }, '[0.10000000000000000555,1.0,"\xc3\xa9"]'],
  [
    {
      body: '{"vars": {"a": 1.0, "b": 9007199254740993}, "code": "[a, b]", "type": "query", "x": 1}',
    },
    '[1.0,9007199254740993]',
  ],
  [{ body: '{"type": "run", "name": "mul", "args": [6, 7]}' }, '42'],
  [{ body: '{"type": "run", "name": "mul", "args": {"b": 6, "a": 7}}' }, '42'],
  [
    {
      'Content-Type': 'application/msgpack',
      body: encodeWire({ type: 'query', code: 'a', vars: { a: Uint8Array.of(255) } }),
    },
    '\xc4\x01\xff',
  ],
])('answers %j', async (options, body) => {
  expect(await ask(options)).toEqual([200, body]);
});

test('a token logs in', async () => {
  const token = await node.ask("new_token('iris')", '@t');
  for (const scheme of ['Bearer', 'TOKEN'])
    expect(await ask({ Authorization: `${scheme} ${token}` })).toEqual([200, '2']);
});

test.each([
  [405, 'POST', { method: 'GET', path: '/bogus' }],
  [404, 'scope', { path: '//stuff/', Authorization: null }],
  [401, 'Authorization', { Authorization: null, 'Content-Type': null }],
  [401, '(-56)', { Authorization: basic('admin:no') }],
  [401, '(-56)', { Authorization: 'Bearer no' }],
  [415, 'charset', { 'Content-Type': 'application/json; charset=utf-8' }],
  [400, 'Content-Length', { 'Content-Length': null }],
  [400, 'line 1, column 2', { body: '{', path: '//absent' }],
  [400, 'map', { body: '[]' }],
  [400, 'map', { body: Uint8Array.of(0x81, 0xc1), 'Content-Type': 'application/msgpack' }],
  [400, '`type`', { body: '{"code": "1"}' }],
  [400, '`code`', { body: query(1) }],
  [400, '`vars`', { body: query('1', null) }],
  [400, '`args`', { body: '{"type": "run", "name": "mul", "args": 1}' }],
  [400, 'nest', { body: query('1', { a: JSON.parse('['.repeat(126) + ']'.repeat(126)) }) }],
  [400, '(-52)', { body: query('1 +') }],
  [403, '(-55)', { body: query('.a = 1'), Authorization: basic('iris:a:b') }],
  [404, '(-54)', { path: '//absent' }],
  [422, '(-58)', { body: query('1 / 0') }],
  [422, '(-61)', { body: query('[bytes("a")]') }],
  [503, 'm (-51)', { body: query('raise(node_err("m"))') }],
  // A node has neither of these two.
  [403, 'other sites', { Origin: 'https://example.org' }],
  [413, '32 MiB', { 'Content-Length': 2 ** 25 + 1 }],
])('refuses with %i and %s', async (status, words, options) => {
  expect(await ask(options)).toEqual([status, expect.stringContaining(words)]);
});

test('a custom error, which a node leaves unanswered, is answered and warned of', async () => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(await ask({ body: query('raise("no")') })).toEqual([422, 'no (-100)\r\n']);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('without an answer'));
  await expect.poll(() => node.engine.connections.size).toBe(1);
});
