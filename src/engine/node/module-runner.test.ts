// The engine's side of the module protocol, against a process that the test plays itself.
import { beforeEach, expect, test } from 'vitest';
import { encodePackage, NO_DATA, PackageReader, PackageType } from '../../protocol/package.ts';
import { decodeWire, encodeWire, toPlain } from '../../protocol/wire-value.ts';
import { startTestNode } from '../../testing/test-node.ts';
import type { ModuleListener } from '../state/host.ts';

const { moduleConf, moduleConfError, moduleRequest, moduleResponse, moduleError } = PackageType;
let processes: { listener: ModuleListener; got: unknown[][]; isStopped: boolean }[];
let node: ReturnType<typeof startTestNode>;

const current = () => processes.at(-1)!;
const write = (pid: number, type: number, data = NO_DATA) =>
  current().listener.onData(encodePackage({ pid, type, data }));
const info = () => node.ask("module_info('m')", '@n');

beforeEach(async () => {
  processes = [];
  node = startTestNode({
    modules: {
      start(_, listener) {
        const process = { listener, got: [] as unknown[][], isStopped: false };
        const reader = new PackageReader();
        processes.push(process);
        return {
          write(bytes) {
            for (const { pid, type, data } of reader.read(bytes))
              process.got.push([type, pid, toPlain(decodeWire(data))]);
          },
          stop: () => (process.isStopped = true),
        };
      },
    },
  });
  await node.ask("new_module('m', 'm.js'); deploy_module('m', '')", '@t');
});

test('a request is packed when its query has ended, with the depth that it had', async () => {
  void node.ask(
    ".t = {a: {b: 1}}; r = {t: .t}; m(r); r.n = 2; future({module: 'm', deep: 2, t: .t})",
  );
  expect(current().got).toEqual([
    [moduleRequest, 1, { t: { '#': 2, a: { '#': 3 } }, n: 2 }],
    [moduleRequest, 2, { module: 'm', deep: 2, t: { '#': 2, a: { '#': 3, b: 1 } } }],
  ]);
});

test('replies are matched by Pid, in any order and cut anywhere, while other queries go on', async () => {
  const first = node.ask("m({}, 'argument')");
  const second = node.ask('m({load: true}).then(|reply| .got = reply)');
  expect(await info()).toMatchObject({ tasks: 2 });
  for (const byte of encodePackage({ pid: 2, type: moduleResponse, data: encodeWire({ n: 2 }) })) {
    current().listener.onData(Uint8Array.of(byte));
  }
  expect(await second).toEqual({ '#': 2, n: 2 });
  write(1, moduleResponse, encodeWire('one'));
  expect(await first).toEqual(['one', 'argument']);
});

test.each([
  [moduleError, encodeWire([-127, 'own']), '! -127'],
  [moduleError, encodeWire([-50, 'last']), '! assert_err'],
  [moduleError, encodeWire([-49, 'too high']), '! bad_data_err'],
  [moduleError, encodeWire([-128, 'too low']), '! bad_data_err'],
  [moduleError, encodeWire('no list'), '! bad_data_err'],
  [moduleResponse, Uint8Array.of(0xc1), '! bad_data_err'],
  [moduleResponse, Uint8Array.of(1, 2), '! bad_data_err'],
  [moduleResponse, NO_DATA, '! bad_data_err'],
  [moduleResponse, encodeWire({ '#': 1 }), '! value_err'],
  [83, encodeWire(1), '! bad_data_err'],
])('reply %# fails its own future only', async (type, data, answer) => {
  const [failing, other] = [node.ask('m({load: true})'), node.ask('m({})')];
  write(1, type, data);
  write(77, moduleResponse, encodeWire('stray'));
  write(2, moduleResponse, encodeWire('fine'));
  expect([await failing, await other]).toEqual([answer, ['fine']]);
});

test('a module that ends is restarted three times, with its configuration', async () => {
  await node.ask("set_module_conf('m', {n: 1})", '@t');
  for (let crashes = 0; crashes < 4; crashes++) {
    expect(current().got[0]).toEqual([moduleConf, 0, { n: 1 }]);
    const waiting = node.ask('m({})');
    current().listener.onExit('gone');
    expect(await waiting).toBe('! cancelled_err');
  }
  expect(processes.map(({ isStopped }) => isStopped)).toEqual([true, true, true, true]);
  expect(await node.ask('m({})')).toBe('! operation_err');
  await node.ask("restart_module('m')", '@n');
  expect(await info()).toMatchObject({ status: 'running', restarts: 0 });
});

test('a damaged stream or a flood of packages counts as a crash', async () => {
  current().listener.onData(new Uint8Array(8));
  while (processes.length < 3) write(5, moduleResponse, encodeWire(1));
  expect(await info()).toMatchObject({ status: 'running', restarts: 2 });
});

test('a refused configuration fails the requests behind it, until another is set', async () => {
  const before = node.ask('m({})');
  const behind = node.ask("set_module_conf('m', 'bad'); m({})", '@t');
  write(0, moduleConfError);
  write(1, moduleResponse, encodeWire('fine'));
  expect([await before, await behind]).toEqual([['fine'], '! operation_err']);
  expect(await info()).toMatchObject({ status: 'configuration error' });
  await node.ask("set_module_conf('m', 'bad')", '@t');
  expect(await info()).toMatchObject({ status: 'running' });
  expect(current().got.filter(([type]) => type === moduleConf)).toHaveLength(2);
});

test.each([
  ['@t', "del_module('m')"],
  ['@t', "deploy_module('m', nil)"],
  ['@t', "refresh_module('m')"],
  ['@n', "restart_module('m')"],
])('%s %s cancels the open futures', async (scope, code) => {
  const waiting = node.ask('m({}).else(|error| .code = error.code())');
  await node.ask(code, scope);
  expect(await waiting).toBe(-64);
  expect(processes[0].isStopped).toBe(true);
});

test('a renamed module keeps its process and its open futures', async () => {
  const waiting = node.ask('m({})');
  await node.ask("rename_module('m', 'n')", '@t');
  write(1, moduleResponse, encodeWire(1));
  expect([await waiting, processes.length]).toEqual([[1], 1]);
});

test('a migration reaches the arguments of a future that waits', async () => {
  const waiting = node.ask("set_type('T', {}); m({}, T{}).then(|_, t| t)");
  await node.ask("mod_type('T', 'add', 'n', 'int', 4)");
  write(1, moduleResponse, encodeWire(1));
  expect(await waiting).toEqual({ n: 4 });
});

test('a task that waits for a module does not start again, and can still plan its next run', async () => {
  await node.ask(
    `.t = task(datetime(2099, 1, 1), |t| m({}, t.id()).then(|_, id| task(id).again_in('days', 9)))`,
  );
  node.engine.advanceClock(Date.UTC(2099, 0, 3) / 1000 - node.engine.nowInSeconds());
  expect(current().got).toHaveLength(1);
  write(1, moduleResponse, encodeWire(1));
  expect(await node.ask('.t.at()')).toBe('2099-01-10T00:00:00Z');
  node.engine.close();
});

test.each([
  ['echo.py', 'nil', 'module not installed'],
  ['binary', 'nil', 'module not installed'],
  ['binary', "bytes('ELF')", 'only in the `thingsql` command'],
  ['github.com/owner/module.js@v1', 'nil', 'offers a stand-in'],
])('%s with %s is stored, and says why it does not run', async (source, data, status) => {
  const code = `new_module('other', source); deploy_module('other', ${data});
    other({}).else(|e| [e.code(), e.msg(), module_info('other').load().status])`;
  expect(await node.ask(code, '@t', { source })).toEqual([
    -63,
    expect.stringContaining(status),
    expect.stringContaining(status),
  ]);
  expect(processes).toHaveLength(1);
});
