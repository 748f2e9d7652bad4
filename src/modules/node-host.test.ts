// The handler library and the bundled modules, in real threads.
import { afterEach, expect, test } from 'vitest';
import { ErrorCode } from '../language/errors.ts';
import { renderWire } from '../protocol/wire-text.ts';
import { startTestNode } from '../testing/test-node.ts';
import { BUNDLED_MODULES } from './bundled.ts';
import { nodeModuleHost } from './node-host.ts';

let node: ReturnType<typeof startTestNode>;
let printed: string[];

async function deploy(code: string, conf: unknown = null) {
  printed = [];
  node = startTestNode({
    modules: nodeModuleHost(),
    onModuleActivity: (activity) => activity.kind === 'console' && printed.push(activity.text),
  });
  await node.ask("new_module('m', 'm.js', conf); deploy_module('m', code)", '@t', { code, conf });
  return node.ask;
}

afterEach(() => node.engine.close());

test.each([
  ['echo', 'Hi there', '! lookup_err'],
  ['greeting', 'Hello Iris', '! lookup_err'],
  ['mock', 4, '! lookup_err'],
])(
  'the bundled %s answers its sample call, and refuses an empty request',
  async (name, ...answers) => {
    const { code, conf, sampleCall } = BUNDLED_MODULES.find((bundled) => bundled.name === name)!;
    const ask = await deploy(code, conf);
    expect([await ask(`m${sampleCall}`), await ask('m({})')]).toEqual(answers);
  },
);

test('values keep their meaning on the way there and back', async () => {
  await deploy(`export const onRequest = ({ v }) => [v, v.map((item) => typeof item),
    new Map([['a', undefined]]), new Date(0), 2 ** 40, -(2 ** 31) - 1];`);
  const reply = await node.client.query(
    '/t',
    "m({v: [1893456000000, INT_MAX, 1.5, 'é', bytes('a')]}).then(|r| r)",
  );
  expect(renderWire(reply)).toBe(
    '[[1893456000000, 9223372036854775807, 1.5, "é", b"61"], ["number", "bigint", "number", "string", "object"], ' +
      '{"a": null}, "1970-01-01T00:00:00.000Z", 1099511627776, -2147483649]',
  );
});

test('a value that a general library would alter or refuse makes the round trip', async () => {
  const ask = await deploy(`export const onRequest = ({ v, give }) => !give ? v : {
    buffer: Uint8Array.of(97).buffer,
    deep: Array.from({ length: 300 }).reduce((inner) => [inner], 1),
    promise: [Promise.resolve()],
  }[give];`);
  const survives = (code) =>
    ask(`m({v: ${code}, deep: 2, load: true}, ${code}).then(|r, v| r == v)`);
  expect(await survives("'é'[:1]")).toBe(true);
  expect(await survives(`'\ufeff${'x'.repeat(1000)}'`)).toBe(true);
  expect(await ask('m({v: {__proto__: 1}, deep: 2, load: true}).then(|r| r.keys())')).toEqual([
    '__proto__',
  ]);
  expect(await ask("m({give: 'buffer', load: true}).then(|r| r == bytes('a'))")).toBe(true);
  expect(await ask("m({give: 'deep', load: true}).then(|r| r.flat(400))")).toEqual([1]);
  expect(await ask("m({give: 'promise'}).else(|e| e.msg())")).toContain(
    'no value for this Promise',
  );
});

test('each kind of error has a class', async () => {
  const ask = await deploy(
    'export const onRequest = ({ name, args }) => { throw new timod[name](...args); };',
  );
  const fail = (name: string, ...args: unknown[]) =>
    ask('m({name:, args:}).else(|e| [e.code(), e.msg()])', '/t', { name, args });
  for (const [kind, code] of Object.entries(ErrorCode)) {
    const name = `${kind}or`.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
    expect(await fail(name, 'why')).toEqual([code, 'why']);
  }
  expect(await fail('CustomError', -100, 'own')).toEqual([-100, 'own']);
  expect(await fail('CustomError', 1, 'own')).toEqual([-53, expect.stringContaining('code 1')]);
  expect(await fail('Absent')).toEqual([-63, expect.stringMatching(/^TypeError.*\(line 1\)$/)]);
});

test('a request waits for the configuration before it, and for no other request', async () => {
  const ask = await deploy(
    `let word;
    export default {
      async onConfig(conf) { await new Promise((done) => setTimeout(done, 30)); word = conf.trim(); },
      onRequest: ({ hangs }) => hangs ? new Promise(() => {}) : word,
    };`,
    'first',
  );
  void ask('m({hangs: true})');
  expect(await ask('m({})')).toEqual(['first']);
  expect(await ask("set_module_conf('m', 'second'); m({})", '/t')).toEqual(['second']);
  expect(await ask("set_module_conf('m', 3); m({})", '/t')).toBe('! operation_err');
});

test('onPackage answers by itself', async () => {
  const ask = await deploy(
    `export function onPackage({ pid, type, data, raw }) {
      if (type === 64) timod.writeConfOk();
      else if (data.fails) timod.writeEx(pid, -101, 'no');
      else timod.writeResponseRaw(pid, raw);
    }`,
    {},
  );
  expect(await ask('m({x: 1.0, load: true}).then(|r| type(r.x))')).toBe('float');
  expect(await ask('m({fails: true})')).toBe('! -101');
});

test.each([
  ['export default {', 'SyntaxError'],
  ['export default {};', 'neither `onRequest` nor `onPackage`'],
  ['export const onRequest = () => process.exit(3);', 'exit code 3'],
  ["export const onRequest = () => new Promise(() => Promise.reject('stray'));", 'stray'],
])('%s ends the module, and the future says why', async (code, reason) => {
  const ask = await deploy(code);
  expect(await ask('m({}).else(|e| [e.code(), e.msg()])')).toEqual([
    -64,
    expect.stringContaining(reason),
  ]);
});

test('console output arrives, but a flood of it does not', async () => {
  const ask = await deploy(
    "export function onRequest() { for (let n = 0; n < 1e5; n++) console.log('n', { n }); }",
  );
  await ask('m({})');
  expect(printed[0]).toBe('n {"n":0}');
  expect(printed.length).toBeLessThan(5000);
});
