// ThingsDB's HTTP API. It is as strict as a real node, and checks in the same order, so that a
// request that works here works there.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { asQueryError, packedToJson, type Engine } from '../engine/index.ts';
import { ErrorCode, errorKind } from '../language/errors.ts';
import { tryParseScopeName } from '../language/scope-name.ts';
import { Client, readReply } from '../protocol/client.ts';
import { PackageType } from '../protocol/package.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { warningOf } from '../protocol/warning.ts';
import { readBody, type BodyFormat } from './http-body.ts';
import { isLocalOrigin } from './origin.ts';

const MAX_BODY_MB = 32;

const FORMATS = new Map<string, BodyFormat>([
  ['application/json', 'json'],
  ['text/json', 'json'],
  ['application/msgpack', 'msgpack'],
  ['application/x-msgpack', 'msgpack'],
]);

const STATUS_OF_OTHER_ERRORS = 422;
const STATUSES = new Map<number, number>([
  [ErrorCode.bad_data_err, 400],
  [ErrorCode.syntax_err, 400],
  [ErrorCode.auth_err, 401],
  [ErrorCode.forbidden_err, 403],
  [ErrorCode.lookup_err, 404],
  [ErrorCode.node_err, 503],
]);

/** An answer that is no error of the language, and so has no code. */
class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function createHttpApi(engine: Engine): Server {
  const serve = (request: IncomingMessage, response: ServerResponse, invite?: () => void): void => {
    const send = (status: number, type: string, body: Uint8Array): void =>
      void response
        .writeHead(status, { 'Content-Type': type, 'Content-Length': body.length })
        .end(body);
    answer(engine, request, response, invite).then(
      ({ format, body }) => send(200, `application/${format}`, body),
      (thrown) => {
        if (response.destroyed) return;
        const { status, message } = asRefusal(thrown);
        send(status, 'text/plain', Buffer.from(`${message}\r\n`));
      },
    );
  };
  // A client that asks first is spared sending a body that would be refused.
  return createServer({ noDelay: true }, serve).on('checkContinue', (request, response) =>
    serve(request, response, () => response.writeContinue()),
  );
}

async function answer(
  engine: Engine,
  request: IncomingMessage,
  response: ServerResponse,
  invite?: () => void,
): Promise<{ format: BodyFormat; body: Uint8Array }> {
  const { method, url: scope = '', headers } = request;
  if (!isLocalOrigin(headers.origin)) throw new Refusal(403, 'pages of other sites are refused');
  if (method !== 'POST') throw new Refusal(405, 'the API takes only POST');
  if (!scope.startsWith('/') || !tryParseScopeName(scope))
    throw new Refusal(404, 'the path must be a scope, such as //stuff, /thingsdb or /node');

  const connection = engine.connect((reply) => client.receive(reply));
  const client: Client = new Client((outgoing) => connection.receive(outgoing));
  response.on('close', () => connection.close());
  // HTTP has no place for these, so they go where a node writes its log.
  client.onEvent((event) => {
    const warning = warningOf(event);
    if (warning) console.error(warning.text);
  });
  await logIn(client, headers.authorization);

  const format = FORMATS.get(headers['content-type']?.toLowerCase() ?? '');
  if (!format) {
    throw new Refusal(
      415,
      'Content-Type must be application/json or application/msgpack, with no charset or other parameter',
    );
  }
  if (headers['transfer-encoding'])
    throw new Refusal(400, 'the body needs a Content-Length; ThingsDB does not read a chunked one');
  if (Number(headers['content-length']) > MAX_BODY_MB * 2 ** 20)
    throw new Refusal(413, `a body is limited to ${MAX_BODY_MB} MiB`);

  invite?.();
  const { type, data } = readBody(await buffer(request), format, scope);
  const reply = await client.request(type, data);
  if (reply.type === PackageType.error) readReply(reply);
  return {
    format,
    body: format === 'json' ? packedToJson(engine.machine, reply.data) : reply.data,
  };
}

async function logIn(client: Client, authorization = ''): Promise<void> {
  const [, scheme, secret] = /^(basic|bearer|token) (\S+)$/i.exec(authorization) ?? [];
  if (!scheme) throw new Refusal(401, 'log in with `Authorization: Basic ...` or `Bearer TOKEN`');
  const [name, ...password] = Buffer.from(secret, 'base64').toString().split(':');
  await client.authenticate(/basic/i.test(scheme) ? [name, password.join(':')] : secret);
}

function asRefusal(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  const { code, message } = thrown instanceof ThingsDBError ? thrown : asQueryError(thrown);
  if (!errorKind(code)) {
    console.error(
      `thingsql: ThingsDB 1.9.2 closes an HTTP connection without an answer for the custom error code ${code}; raise a built-in error, such as value_err()`,
    );
  }
  return new Refusal(STATUSES.get(code) ?? STATUS_OF_OTHER_ERRORS, `${message} (${code})`);
}
