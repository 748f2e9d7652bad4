import { readFileSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { renderWire } from '../../../protocol/wire-text.ts';
import { startTestNode } from '../../../testing/test-node.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const SURVEY = `return [
  .map(|key, value| [key, type(value), value]), .plum.twice(), .plum.size.label(), weigh(.plum),
  .job.args(), .counts.restriction(), .misc.late.zone(), .misc.fault.code(), enum_map('Home'),
], 3;`;

const engines = [];
function start() {
  const { engine, client } = startTestNode();
  engines.push(engine);
  return (code, vars) => client.query('//stuff', code, vars);
}
afterEach(() => engines.splice(0).forEach((engine) => engine.close()));

function withVersion(dump, version) {
  const bytes = new Uint8Array(dump);
  bytes.set(Buffer.from(version), dump.indexOf('1.9.2'));
  return bytes;
}

test.each(['1.5.0', '1.6.0', '1.7.0', '1.8.0', '1.9.2'])(
  'a dump of ThingsDB %s gives what the code that made it gives',
  async (version) => {
    const [made, imported] = [start(), start()];
    await made(fixture('pantry.ti').toString());
    const dump = new Uint8Array(fixture(`pantry-${version}.mp`));
    await imported('import(dump, {import_tasks: true});', { dump });
    for (const code of [SURVEY, 'export();']) {
      expect(renderWire(await imported(code))).toBe(renderWire(await made(code)));
    }
  },
);

test.each(['1.9.3', '2.0.0'])('a dump of ThingsDB %s is said to be newer', async (version) => {
  const dump = withVersion(fixture('pantry-1.9.2.mp'), version);
  // A newer release may well have another format too.
  dump[Buffer.from(dump).indexOf(version) - 2]++;
  await expect(start()('import(dump);', { dump })).rejects.toThrow(`${version}, which is newer`);
});
