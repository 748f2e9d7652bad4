// The built command and library, used from outside as a user would. These need no browser.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { WebSocket } from 'ws';
import { Client } from '../src/protocol/client.ts';
import { encodePackage, PackageReader, PackageType } from '../src/protocol/package.ts';

const CLI = path.resolve('dist/cli.js');

/** Runs Node in a folder that holds these files. */
function node(args: string[], files: Record<string, string | Buffer> = {}, input = '') {
  const cwd = test.info().outputPath();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), content);
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    input,
    env: { ...process.env, FORCE_COLOR: undefined },
    encoding: 'utf8',
    timeout: 60_000,
  });
  return { status, stdout, stderr };
}

const thingsql = (line: string, files?, input?) => node([CLI, ...line.split(' ')], files, input);
const fence = (label: string, code: string) => `\`\`\`${label}\n${code}\n\`\`\`\n`;

test('run prints the last result, exactly, and does not wait for tasks', () => {
  const first = Buffer.from(
    "\ufeff.a = 'é';\r\ntask(datetime().move('days', 1), || nil);",
    'utf16le',
  );
  expect(
    thingsql('run a.ti -', { 'a.ti': first }, "log('note'); [.a, 1.0, 9007199254740993];"),
  ).toEqual({
    status: 0,
    stdout: '[\n  "é",\n  1.0,\n  9007199254740993\n]\n',
    stderr: 'note\n',
  });
  expect(thingsql('run - --scope @t', {}, "has_collection('stuff')").stdout).toBe('true\n');
});

test('run names the place of an error', () => {
  const { status, stdout, stderr } = thingsql('run a.ti b.ti', {
    'a.ti': '1;',
    'b.ti': '1;\n  nope;',
  });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^b\.ti:2:3: lookup_err: .*\n {4}nope;\n {4}\^{4}\n {2}help: .*\n$/);
});

test('module code runs only with --allow-modules', () => {
  const code = `new_module('twice', 'twice.js');
    deploy_module('twice', 'export default { onRequest: ({ n }) => 2 * n };');
    future({module: 'twice', n: 21}).then(|n| n);`;
  expect(thingsql('run - --scope @t --allow-modules', {}, code)).toMatchObject({
    status: 0,
    stdout: '42\n',
  });
  expect(thingsql('run - --scope @t', {}, code)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--allow-modules'),
  });
});

test('a wrong command line gets one clear line', () => {
  for (const [line, status, words] of [
    ['frobnicate', 2, 'no command `frobnicate`'],
    ['serve --port 99999', 2, '0 to 65535'],
    ['run a.ti --port 1', 2, 'does not apply to run'],
    ['run', 2, 'needs at least one file'],
    ['run absent.ti', 1, 'cannot read absent.ti'],
    ['check .', 1, 'no Markdown file'],
  ] as const) {
    expect(thingsql(line)).toEqual({ status, stdout: '', stderr: expect.stringContaining(words) });
  }
});

test('check reports each example that does not hold, and goes on', () => {
  const good =
    fence('thingsdb,should_pass,group=g', '.n = 41;') +
    fence('thingsdb,json_response,group=g', '.n + 1;') +
    fence('json', '42') +
    fence('thingsdb,should_err', '.n;') +
    fence('thingsdb,should_pass,@t', "new_module('m', 'm.js');") +
    fence('thingsdb,should_pass,@t', "set_module_conf('m', 1);") +
    fence('thingsdb,should_pass,@t', "new_module('m', 'm.js');") +
    fence('thingsdb,syntax_only', 'list[start:stop]');
  const bad =
    fence('thingsdb,json_response', '({a: [1, 2]});') +
    fence('json', '{"a": [1, 3]}') +
    fence(
      'ti,should_pass',
      'r = range(1000); for (a in r) for (b in r) for (c in r) for (d in r) nil;',
    ) +
    fence('ti,should_pass,group=g', '1;\n.n;') +
    fence('ti', '1 +;') +
    fence('ti,should_pass', "new_type('T');") +
    fence('ti,should_pass', 'T{};');
  const files = { 'docs/a.md': good, 'docs/more/b.md': bad };
  expect(thingsql('check docs/a.md', files).status).toBe(0);
  const { status, stdout } = thingsql('check docs');
  expect(status).toBe(1);
  expect(stdout.replaceAll('\\', '/').trimEnd().split('\n')).toEqual([
    'docs/more/b.md:1: at .a[1]: expected 3, got 2',
    'docs/more/b.md:7: the example did not end within 10 seconds',
    expect.stringMatching(/^docs\/more\/b\.md:10: lookup_err: .*\(line 12\)$/),
    expect.stringMatching(/^docs\/more\/b\.md:14: syntax_err: /),
    expect.stringMatching(
      /^docs\/more\/b\.md:20: .* holds after the example on line 17, .* group$/,
    ),
    '13 examples in 2 files: 8 passed (1 by syntax alone), 5 failed',
  ]);
});

test('the library is imported by its name, with types', () => {
  mkdirSync(test.info().outputPath('node_modules'));
  symlinkSync(
    path.resolve(),
    test.info().outputPath('node_modules/thingsql-playground'),
    'junction',
  );
  const program = `import { createEngine } from 'thingsql-playground';
    const [db, other] = [await createEngine(), await createEngine()];
    await db.query(".n = n; task(datetime().move('days', 1), || nil);", { vars: { n: 41 } });
    console.log(await db.query('[.n + 1, 9007199254740993]'), await other.query('.len()'));
    await db.query('.n', { scope: '@t' }).catch((error) => console.log(typeof error.code));
    await db.query('.absent').catch((error) => console.log(error.code, error instanceof Error));
    // @ts-expect-error The scope is text.
    void (() => db.query('1', { scope: 1 }));`;
  expect(node(['use.mjs'], { 'use.mjs': program, 'use.mts': program })).toEqual({
    status: 0,
    stdout: '[ 42, 9007199254740993n ] 0\nnumber\n-54 true\n',
    stderr: '',
  });
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext'.split(' ');
  const tsc = path.resolve('node_modules/typescript/bin/tsc');
  expect(node([tsc, ...options, 'use.mts'])).toMatchObject({ status: 0, stdout: '' });
});

test.describe('serve', () => {
  let server: ChildProcess;
  let port: number, wsPort: number, httpPort: number;
  test.beforeAll(async () => {
    const anyPorts = '--port 0 --ws-port 0 --http-port 0'.split(' ');
    server = spawn(process.execPath, [CLI, 'serve', ...anyPorts]);
    const greeting = String(await once(server.stdout!, 'data'));
    [port, wsPort, httpPort] = greeting.match(/(?<=127\.0\.0\.1:)\d+/g)!.map(Number);
  });
  test.afterAll(() => void server.kill());

  function clientOver(write: (bytes: Uint8Array) => void, stream, event: string): Client {
    const client = new Client((request) => write(encodePackage(request)));
    const reader = new PackageReader();
    stream.on(event, (chunk) => reader.read(chunk).forEach((reply) => client.receive(reply)));
    return client;
  }

  test('a socket, a WebSocket and HTTP reach one node, which outlives bad packages', async () => {
    const socket = connect(port, '127.0.0.1');
    const first = clientOver((bytes) => socket.write(bytes), socket, 'data');
    await expect(first.query('//stuff', '1')).rejects.toMatchObject({ kind: 'auth_err' });
    await first.authenticate(['admin', 'pass']);
    await first.query('//stuff', '.text = text; nil', { text: 'x'.repeat(1_000_000) });
    expect(await first.query('//stuff', '.text')).toHaveLength(1_000_000);
    expect((await first.request(PackageType.query, Uint8Array.of(0xc1))).type).toBe(
      PackageType.error,
    );
    socket.write('GET / HTTP/1.1\r\n\r\n');
    await once(socket, 'close');

    const webSocket = new WebSocket(`ws://127.0.0.1:${wsPort}`, {
      origin: 'http://localhost:4780',
    });
    await once(webSocket, 'open');
    const second = clientOver((bytes) => webSocket.send(bytes), webSocket, 'message');
    await second.authenticate(['admin', 'pass']);
    expect(await second.query('//stuff', '.text.len()')).toBe(1_000_000);
    webSocket.send('not a package');
    expect((await once(webSocket, 'close'))[0]).toBe(1002);

    const answer = await fetch(`http://127.0.0.1:${httpPort}//stuff`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Authorization: `Basic ${btoa('admin:pass')}` },
      body: '{"type": "query", "code": ".text.len()"}',
    });
    expect(await answer.json()).toBe(1_000_000);
    expect(server.exitCode).toBeNull();
  });

  test('a page that is not on loopback is refused', async () => {
    for (const origin of ['https://example.org', 'http://localhost.example.org', 'null']) {
      const [error] = await once(new WebSocket(`ws://127.0.0.1:${wsPort}`, { origin }), 'error');
      expect(error.message).toContain('403');
    }
  });

  test('a port that is in use is named', () => {
    expect(thingsql(`serve --port ${port}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in use'),
    });
  });
});

test('diff prints the script between two schemas, and warns of losses and likely renames', () => {
  const files = {
    'old.ti':
      "set_enum('E', {A: 1}); set_type('P', {price: 'int', note: 'bool'}); .p = P{price: 3};",
    'new.ti': "set_type('Q', {cost: 'float', e: 'E'}); set_enum('E', {B: 1});",
    'bad.ti': "new_type('A');\nset_type('B', {n: 'itn'});",
    'ask.ti': '[type(.p), .p.cost, .p.e.name()];',
  };
  expect(thingsql('diff old.ti new.ti --rename P=Q', files).stderr).toMatch(
    /loses its value for price[^]*--rename E\.A=B/,
  );
  const { stdout, stderr } = thingsql(
    'diff old.ti new.ti --rename P=Q --rename P.price=cost --rename E.A=B',
  );
  expect(stderr).not.toMatch(/for price|looks renamed/);
  const after = thingsql('run old.ti change.ti ask.ti', { 'change.ti': stdout });
  expect(after.stdout.replace(/\s/g, '')).toBe('["Q",3.0,"B"]');

  const blog = path.resolve('src/engine/formats/dump/fixtures/blog');
  expect(node([CLI, 'diff', `${blog}.mp`, `${blog}-schema.ti`])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(thingsql('diff old.ti bad.ti')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.ti:2:1'),
  });
  expect(thingsql('diff old.ti new.ti --rename P=Nope')).toMatchObject({ status: 1, stdout: '' });
  expect(thingsql('diff old.ti').status).toBe(2);
});
