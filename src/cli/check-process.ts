// Examples run in a process of their own, so that an endless one can be ended and reported.
import { runScript } from '../examples/run-script.ts';
import { type Engine, connectLocally } from '../engine/index.ts';
import { startEngine } from './start-engine.ts';
import { checkExample } from './check-example.ts';
import type { WrittenExample } from '../examples/written-example.ts';

export interface CheckRequest {
  file: string;
  example: WrittenExample;
  allowModules: boolean;
}

export interface CheckReply {
  mismatch?: string;
}

// All that a fresh node lacks, but for modules.
const CLEAR = `
  collections_info().each(|info| del_collection(info.load().name));
  users_info().map(|info| info.load().name).each(|name| if (name != 'admin') del_user(name));
  procedures_info().each(|info| del_procedure(info.load().name));
  new_collection('stuff');`;

/** As on a page, these end with their file. */
const groups = new Map<string, Engine>();
let withModules: Engine | undefined;
let currentFile = '';

function enter(file: string): void {
  if (file === currentFile) return;
  for (const engine of [...groups.values(), withModules]) engine?.close();
  groups.clear();
  withModules = undefined;
  currentFile = file;
}

async function check({ file, example, allowModules }: CheckRequest): Promise<string | undefined> {
  enter(file);
  const { group } = example;
  const engine = (group && groups.get(group)) || (await startEngine({ allowModules }));
  if (group) groups.set(group, engine);
  const mismatch = await checkExample(connectLocally(engine), example);
  if (group) return mismatch;

  if (!mismatch && engine.modules.size) {
    withModules?.close();
    withModules = engine;
    return undefined;
  }
  engine.close();
  if (!mismatch || !withModules) return mismatch;
  // A module is installed once for a node, and a manual goes on to use it in later examples.
  const client = connectLocally(withModules);
  await runScript(client, '@thingsdb', CLEAR);
  return checkExample(client, example);
}

process.on('message', async (request: CheckRequest) => {
  process.send!({ mismatch: await check(request) } satisfies CheckReply);
});
process.on('disconnect', () => process.exit());
process.send!({} satisfies CheckReply);
