// `npx tsx scripts/record-cases.ts PORT FILE`: adds a real node's answer to each query that has none.
// Use a node that you started for the purpose: its collection `stuff` is emptied.
import { readFileSync, writeFileSync } from 'node:fs';
import { withAnswers } from '../src/testing/cases.ts';
import { connectToPort, EMPTY_STUFF } from '../src/testing/socket-node.ts';

const [port, file] = process.argv.slice(2);
if (!file) throw new Error('usage: record-cases.ts PORT FILE');

const { client, close } = await connectToPort(Number(port));
const recorded = await withAnswers(readFileSync(file, 'utf8'), async () => {
  await client.query('@thingsdb', EMPTY_STUFF);
  return client;
});
writeFileSync(file, recorded);
close();
