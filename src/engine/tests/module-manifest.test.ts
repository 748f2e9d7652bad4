// The answers in exposed-functions.cases were recorded from ThingsDB 1.9.2, with the module.json
// beside them and a module that replies with its request.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { encodePackage, PackageReader, PackageType } from '../../protocol/package.ts';
import { findWrongAnswer, parseCases } from '../../testing/cases.ts';
import { startTestNode } from '../../testing/test-node.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

const echoes = {
  start(_, listener) {
    const reader = new PackageReader();
    const echo = (request) =>
      listener.onData(encodePackage({ ...request, type: PackageType.moduleResponse }));
    return { write: (bytes) => queueMicrotask(() => reader.read(bytes).forEach(echo)), stop() {} };
  },
};

async function deploy(code: string) {
  const node = startTestNode({ modules: echoes });
  onTestFinished(() => node.engine.close());
  await node.ask("new_module('m', 'm.js'); deploy_module('m', code)", '@t', { code });
  return node;
}

test.each(parseCases(fixture('exposed-functions.cases')))('$title', async (recorded) => {
  const { client } = await deploy(`export const manifest = ${fixture('module.json')}`);
  expect(await findWrongAnswer(client, recorded)).toBeUndefined();
});

test('a manifest may be written as JavaScript writes data, and holds in the query that deploys it', async () => {
  const code = String.raw`// export const manifest = {version: 'in a comment'};
    const text = "export const manifest = 1", quote = /'/;
    export const manifest={ version: 2, /* } */ 'defaults': {
      text: 'it\'s "é" \\ \x41\u0042\n}', long: ${'`two\nlines`'}, numbers: [-1, 2.0, 1e3,], }, // ]
      exposes: { f: { argmap: [] }, },
    }
    export default {};`;
  const { ask } = await deploy('');
  expect(await ask("deploy_module('m', code); m.f()", '@t', { code })).toEqual([
    { text: 'it\'s "é" \\ AB\n}', long: 'two\nlines', numbers: [-1, 2, 1000] },
  ]);
  expect(await ask("deploy_module('m', 'export default {}'); m.f()", '@t')).toBe('! lookup_err');
});

test.each([
  ['{version: VERSION}', 'without `VERSION`'],
  ['{...shared}', 'without `...shared`'],
  ['{doc: `a ${b}`}', 'plain data'],
  ['{exposes: {f: () => 1}}', 'without `(`'],
  ['{exposes: {', 'plain data'],
  ['[]', 'of type thing'],
  ["{version: '1.0-beta'}", '`version`'],
  ["{version: '1.2.3.4'}", '`version`'],
  ['{version: null}', '`version`'],
  ['{doc: 5}', '`doc`'],
  ['{expose: {}}', 'no key `expose`'],
  ['{constructor: 1}', 'no key `constructor`'],
  ['{defaults: null}', '`defaults`'],
  ['{defaults: {deep: 200}}', 'deep'],
  ['{defaults: {load: 1}}', '`load`'],
  ["{defaults: {'#': 1}}", '#'],
  ['{exposes: []}', '`exposes`'],
  ["{exposes: {'a b': {}}}", '`a b`'],
  ['{exposes: {f: null}}', '`f`'],
  ["{exposes: {f: '1 + 1'}}", 'closure'],
  ["{exposes: {f: '|x| ('}}", ''],
  ['{exposes: {f: {args: []}}}', 'no key `args`'],
  ['{exposes: {f: {argmap: [1]}}}', '`argmap`'],
  ["{exposes: {f: {argmap: ['*', '*']}}}", '`argmap`'],
  ["{exposes: {f: {argmap: ['']}}}", '`argmap`'],
])('the manifest %s is refused with a reason, and the module still runs', async (text, reason) => {
  const { ask } = await deploy(`export const manifest = ${text}`);
  const message = await ask('try(m.f()).msg()');
  expect(message).toContain('its manifest is wrong');
  expect(message).toContain(reason);
  expect(await ask('m({a: 1})')).toEqual([{ a: 1 }]);
});
