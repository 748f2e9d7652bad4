import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

const SEMI_SPACE_MB = 64;

/**
 * Runs this same command in a thread with more memory for new objects, and gives its exit code. With
 * Node's default, a query that makes many things spends a third of its time copying them, and the
 * size can only be set for a thread that has yet to start.
 */
export async function runInLargeHeapThread(entry: string): Promise<number> {
  setFlagsFromString(`--min-semi-space-size=${SEMI_SPACE_MB}`);
  setFlagsFromString(`--max-semi-space-size=${SEMI_SPACE_MB}`);
  const [exitCode] = await once(
    new Worker(new URL(entry), { argv: process.argv.slice(2) }),
    'exit',
  );
  return exitCode as number;
}

/** The system hands out memory at its first use, and a query should not be the one to wait for that. */
export function touchHeap(): void {
  const ITEMS_PER_MB = 128 * 1024;
  const latest: unknown[][] = [];
  for (let left = 2 * SEMI_SPACE_MB * ITEMS_PER_MB; left > 0; left -= 1024)
    latest[0] = new Array(1024);
}
