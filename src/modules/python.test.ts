// Python handlers, on the real runtime. All tests share one interpreter, but for those that end it.
import { afterEach, expect, test, vi } from 'vitest';
import { ErrorCode } from '../language/errors.ts';
import { renderWire } from '../protocol/wire-text.ts';
import { startTestNode } from '../testing/test-node.ts';
import { BUNDLED_MODULES } from './bundled.ts';
import { nodeModuleHost } from './node-host.ts';

let nodes: ReturnType<typeof startTestNode>[] = [];
let printed: string[];

/** `body` is that of `on_request`, and starts on line 6 when `top` is one line. */
function handler(body: string, top = '') {
  return `import asyncio, logging, sys, timod
${top}
class Handler(timod.TiHandler):
    async def on_config(self, conf): await asyncio.sleep(0.01); self.conf = conf.strip()
    async def on_request(self, req):
${body.replace(/^/gm, '        ')}
timod.start_module('m', Handler())
raise Exception('a node never gets here')`;
}

async function deploy(code: string, conf: unknown = null) {
  printed = [];
  const node = startTestNode({
    modules: nodeModuleHost(),
    onModuleActivity: (it) => it.kind === 'console' && printed.push(`${it.level} ${it.text}`),
  });
  nodes.push(node);
  await node.ask("new_module('m', 'm.py', conf); deploy_module('m', code)", '@t', { code, conf });
  return node;
}

const FAILURE = '.else(|e| [e.code(), e.msg()])';

afterEach(() => {
  for (const node of nodes) node.engine.close();
  nodes = [];
});

test('the bundled greeting follows its configuration', async () => {
  const { code, conf, sampleCall } = BUNDLED_MODULES.find(({ isPython }) => isPython)!;
  const { ask } = await deploy(code, conf);
  expect(await ask(`m${sampleCall}`)).toBe('Hello Iris');
  expect(await ask(`set_module_conf('m', {lang: 'nl'}); m${sampleCall}`, '@t')).toBe('Hallo Iris');
  expect(await ask(`set_module_conf('m', {lang: 'fr'}); m${sampleCall}`, '@t')).toBe(
    '! operation_err',
  );
  expect(await ask("module_info('m').load().status")).toBe('configuration error');
});

test('values keep their type and all their bits, at every size of their packing', async () => {
  const { client, ask } = await deploy(
    handler("return [req['v'], [type(v).__name__ for v in req['v']]]"),
  );
  const reply = await client.query(
    '/t',
    "m({v: [INT_MAX, INT_MIN, 1.0, 1, 'é', bytes('a'), nil, true, {b: 1, a: []}]}).then(|r| r)",
  );
  expect(renderWire(reply)).toBe(
    '[[9223372036854775807, -9223372036854775808, 1.0, 1, "é", b"61", null, true, {"b": 1, "a": []}], ' +
      '["int", "int", "float", "int", "str", "bytes", "NoneType", "bool", "dict"]]',
  );
  const edges = `ints = [5, 7, 8, 15, 16, 31, 32].reduce(|all, n| {
      edge = 1 << n; all.extend([edge - 1, edge, -edge, -edge - 1]); all; }, []);
    sizes = [15, 16, 31, 32, 255, 256, 65535, 65536];
    texts = sizes.map(|n| range(256).map(|| range(257).map(|| 'x').join()).join()[:n]);
    v = [ints, texts, texts.map(|t| bytes(t)), [15, 16].map(|n| range(n))];
    m({v:, load: true}, v).then(|r, v| r[0].map(|part, i| part == v[i]))`;
  expect(await ask(edges)).toEqual([true, true, true, true]);
});

test('replies come in any order, and a request waits only for its configuration', async () => {
  const { ask } = await deploy(
    handler("await asyncio.sleep(req['wait'])\nreturn self.conf"),
    ' set ',
  );
  const code = `order = [];
    [0.2, 0.1, 0].each(|wait| m({wait:, load: true}, order, wait).then(|r, order, wait| order.push([r, wait])));
    order`;
  expect(await ask(code)).toEqual([
    ['set', 0],
    ['set', 0.1],
    ['set', 0.2],
  ]);
});

test('every error code has its class', async () => {
  const { ask } = await deploy(handler("raise getattr(timod, req['name'])(*req['args'])"));
  const fail = (name: string, ...args: unknown[]) =>
    ask(`m({name:, args:})${FAILURE}`, '/t', { name, args });
  const names = { zero_div_err: 'ZeroDivisionError', assert_err: 'AssertionError' };
  for (const [kind, code] of Object.entries(ErrorCode)) {
    const name =
      names[kind] ?? `${kind}or`.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
    expect(await fail(name, 'why')).toEqual([code, 'why']);
  }
  for (let code = -127; code <= -100; code++)
    expect(await fail('CustomError', code, 'own')).toEqual([code, 'own']);
  expect(await fail('CustomError', -99, 'own')).toEqual([
    -63,
    expect.stringMatching(/^AssertionError/),
  ]);
});

test('logging, print and a traceback of the own lines reach the console', async () => {
  const { ask } = await deploy(
    handler(
      "logging.info('one'); print('two', 2); logging.getLogger('x').warning('three')\nreturn req['absent']",
    ),
  );
  expect(await ask(`m({})${FAILURE}`)).toEqual([-63, "KeyError('absent')"]);
  expect(printed).toEqual([
    'log INFO:root:one',
    expect.stringMatching(/^warn On a node, print/),
    'log two 2',
    'warn WARNING:x:three',
    expect.stringMatching(
      /^error Traceback.*\n {2}File "m.py", line 7, in on_request\n +return req\['absent'\]\n.*\nKeyError/,
    ),
  ]);
});

test('a flood of output is cut, and a reply that cannot be packed fails its future', async () => {
  const { ask } = await deploy(
    handler("for n in range(5000): print(n)\nreturn {1, 2} if req['set'] else 2 ** 64"),
  );
  expect(await ask(`m({set: true})${FAILURE}`)).toEqual([-53, expect.stringContaining('type set')]);
  expect(await ask(`m({set: false})${FAILURE}`)).toEqual([-53, expect.stringContaining('64 bits')]);
  expect(printed.length).toBeLessThan(2500);
});

test('code around the handler works as in a process of its own', async () => {
  const { ask } = await deploy(`import asyncio, timod
from timod.ex import TiException
ready = asyncio.get_event_loop().run_until_complete(asyncio.sleep(0.01, 'ready'))
class Handler(timod.TiHandler):
    async def on_config(self, conf): pass
    async def on_request(self, req): return [ready, await asyncio.to_thread(len, 'ab')]
try: timod.start_module('m', Handler())
except: pass`);
  expect(await ask('m({})')).toEqual([['ready', 2]]);
  expect(await ask(`m({text: 'é'[0]})${FAILURE}`)).toEqual([
    -64,
    expect.stringContaining('not UTF-8'),
  ]);
});

test.each([
  ['x = (\n', /too many restarts.*SyntaxError: .*\(line 1\)/],
  ['\n1 / 0', /too many restarts.*ZeroDivisionError: division by zero \(line 2\)/],
  ['import timod', /too many restarts.*without calling start_module/],
  ['\nimport requests', /^the Python package `requests` is not available here \(line 2\)/],
])('%j does not start, and the status says why', async (code, status) => {
  const { ask } = await deploy(code);
  expect(await ask('m({})')).toBe('! cancelled_err');
  await vi.waitFor(
    async () => expect(await ask("module_info('m').load().status")).toMatch(status),
    10_000,
  );
});

test('a restart has the same interpreter, and nothing of the run before', async () => {
  const code = handler(
    "Handler.count += 1\nreturn [Handler.count, sys.interpreter, hasattr(builtins, 'mark'), json.dumps(1), len(logging.root.handlers)]",
    `import builtins, json, random
sys.interpreter = getattr(sys, 'interpreter', random.random())
timod.TiHandler.count = 0`,
  );
  const untidy = `${code.split('timod.start_module')[0]}
builtins.mark = json.dumps = str
logging.root.addHandler(logging.NullHandler()); logging.root.addHandler(logging.NullHandler())
async def tick():
    while True: logging.root.handlers = [logging.StreamHandler()] * 3; await asyncio.sleep(0)
ticking = asyncio.get_event_loop().create_task(tick())
timod.start_module('m', Handler())`;
  const { ask } = await deploy(untidy);
  const [[, interpreter, hasMark]] = await ask('m({})');
  expect(hasMark).toBe(true);
  expect(await ask("deploy_module('m', code); m({})", '@t', { code })).toEqual([
    [1, interpreter, false, '1', 1],
  ]);

  // As in Preview: a second node runs the same module beside the first.
  const copy = await deploy(handler('return sys.interpreter'));
  expect(await copy.ask('m({})')).toEqual([interpreter]);
  copy.engine.close();
  expect(await ask('m({})')).toEqual([[2, interpreter, false, '1', 1]]);
});

test('a module that exits, kills its interpreter or loops for ever comes back', async () => {
  const { ask } = await deploy(
    handler(
      `if req['do'] == 'exit': sys.exit(3)
if req['do'] == 'abort': os.abort()
if req['do'] == 'loop': logging.info('looping')
while req['do'] == 'loop': pass
return 'fine'`,
      'import os',
    ),
  );
  expect(await ask(`m({do: 'exit'})${FAILURE}`)).toEqual([
    -64,
    expect.stringContaining('sys.exit(3)'),
  ]);
  expect(await ask("m({do: ''})")).toEqual(['fine']);
  expect(await ask("m({do: 'abort'})")).toBe('! cancelled_err');
  const stuck = ask("m({do: 'loop'})");
  await vi.waitFor(() => expect(printed).toContain('log INFO:root:looping'), 60_000);
  await ask("restart_module('m')", '@n');
  expect(await stuck).toBe('! cancelled_err');
  expect(await ask("m({do: ''})")).toEqual(['fine']);
  expect(await ask("module_info('m').load().restarts", '@n')).toBe(0);
});
