// Examples run in a process of their own, so that an endless one can be ended and reported.
import type { Engine } from '../../engine/node/engine.ts';
import { connectLocally } from '../../engine/node/local-client.ts';
import { startEngine } from '../start-engine.ts';
import { checkExample } from './check-example.ts';
import type { Example } from './example.ts';

export interface CheckRequest {
  file: string;
  example: Example;
  allowModules: boolean;
}

export interface CheckReply {
  mismatch?: string;
}

/** As on a page, a group ends with its file. */
const groups = new Map<string, Engine>();
let currentFile = '';

process.on('message', async ({ file, example, allowModules }: CheckRequest) => {
  if (file !== currentFile) {
    for (const engine of groups.values()) engine.close();
    groups.clear();
    currentFile = file;
  }
  const { group } = example;
  const engine = (group && groups.get(group)) || (await startEngine({ allowModules }));
  if (group) groups.set(group, engine);
  const mismatch = await checkExample(connectLocally(engine), example);
  if (!group) engine.close();
  process.send!({ mismatch } satisfies CheckReply);
});
process.on('disconnect', () => process.exit());
process.send!({} satisfies CheckReply);
