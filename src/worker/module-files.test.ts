import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { connectLocally, restoreSnapshot, takeSnapshot } from '../engine/index.ts';
import { nodeModuleHost } from '../modules/node-host.ts';
import { standInFor } from '../modules/stand-ins.ts';
import { encodeWire } from '../protocol/wire-value.ts';
import { splitSnapshot } from '../storage/envelope.ts';
import { decodeWorkspaceFile } from '../storage/workspace-file.ts';
import { labelsOf, openWorkspace } from '../testing/durable-tab.ts';
import { outcomeOf } from '../testing/test-node.ts';
import { amendModule, checkAmendment, listModuleFiles } from './module-files.ts';

function open(chunks: Uint8Array[]) {
  const engine = restoreSnapshot(chunks);
  onTestFinished(() => engine.close());
  return engine;
}

/** Never make these fixtures again. */
function openFixture(name: string) {
  const file = readFileSync(new URL(`fixtures/${name}`, import.meta.url));
  return open(splitSnapshot(decodeWorkspaceFile(file).snapshot!));
}

const infoOf = (engine) => outcomeOf(connectLocally(engine).query('@t', 'modules_info()'));

test('a stored module.json and a stored stand-in open', async () => {
  const engine = openFixture('module-files.thingsql');
  expect(await infoOf(engine)).toMatchObject([
    { name: 'demo', stand_in: true, exposes: { echo: { argmap: ['*'] } } },
    { name: 'plain' },
    { name: 'weather', version: '2', doc: 'Zoë’s', exposes: { forecast: { argmap: ['city'] } } },
  ]);
  expect(listModuleFiles(engine).get('weather')).toMatchObject({ kind: 'python', code: '# é' });
});

test('a module of format 1 takes a module.json, keeps it when it is renamed, and loses it again', async () => {
  const engine = openFixture('format-1.thingsql');
  expect(() => checkAmendment(engine, 'greet', { manifest: '{"version": "x"}' })).toThrow(
    '`version`',
  );
  amendModule(engine, 'greet', { manifest: '{"version": 3}' });
  await connectLocally(engine).query('@t', "rename_module('greet', 'a'); deploy_module('a', '')");
  expect((await infoOf(open(takeSnapshot(engine))))[0]).toMatchObject({ name: 'a', version: '3' });
  amendModule(engine, 'a', { manifest: '' });
  expect((await infoOf(open(takeSnapshot(engine))))[0]).not.toHaveProperty('version');
});

test('what the thingsdb stand-in changes is part of the run that asked for it', async () => {
  const { tab } = await openWorkspace({ modules: nodeModuleHost() });
  const source = 'github.com/thingsdb/module-go-thingsdb';
  const { code, conf } = standInFor(source);
  await tab.ask(`new_module('db', '${source}'); new_collection('other');`, '@t');
  const amendment = { standIn: code, conf: encodeWire(conf) };
  await tab.turn((hosted) => hosted.perform(() => amendModule(hosted.engine, 'db', amendment)));
  const query = ".a = 1; db.query('//other', '.b = 2').then(|| .c = 3);";
  expect(await tab.ask(query)).toBe(3);
  expect((await labelsOf(tab)).slice(1)).toEqual(['stand-in of db', query]);
});
