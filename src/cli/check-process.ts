// Examples run in a process of their own, so that an endless one can be ended and reported.
import { runScript } from '../examples/run-script.ts';
import { type Engine, connectLocally } from '../engine/index.ts';
import { startEngine } from './start-engine.ts';
import { canPrepare, findNeeded, mentioning } from '../examples/earlier.ts';
import { checkExample } from './check-example.ts';
import { isRun, type WrittenExample } from '../examples/written-example.ts';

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
/** The examples that ran and held. */
let earlier: WrittenExample[] = [];
let currentFile = '';

function enter(file: string): void {
  if (file === currentFile) return;
  for (const engine of [...groups.values(), withModules]) engine?.close();
  groups.clear();
  withModules = undefined;
  earlier = [];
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

/** For an example that fails only for want of earlier ones: which ones. */
async function hintAtGroup(
  { example, allowModules }: CheckRequest,
  mismatch: string,
): Promise<string> {
  if (example.group || example.mistake) return '';
  const needed = await findNeeded(mentioning(earlier, mismatch), mismatch, async (choice) => {
    const engine = await startEngine({ allowModules });
    const client = connectLocally(engine);
    for (const each of choice) await checkExample(client, each);
    const holds = !(await checkExample(client, example));
    engine.close();
    return holds;
  });
  if (!needed) return '';
  const lines = needed.map(({ line }) => line).join(', ');
  const which = needed.length === 1 ? 'example on line' : 'examples on lines';
  return `; it holds after the ${which} ${lines}, so put them in one group`;
}

process.on('message', async (request: CheckRequest) => {
  const { example } = request;
  let mismatch = await check(request);
  if (mismatch) mismatch += await hintAtGroup(request, mismatch);
  else if (isRun(example) && canPrepare(example)) earlier.push(example);
  process.send!({ mismatch } satisfies CheckReply);
});
process.on('disconnect', () => process.exit());
process.send!({} satisfies CheckReply);
