import { runScript } from '../../embed/run-script.ts';
import { findMismatch, type Outcome } from '../../embed/verdict.ts';
import { ErrorCode } from '../../language/errors.ts';
import type { Client } from '../../protocol/client.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { locate } from '../source-file.ts';
import { isRun, type Example, type Snippet } from './example.ts';

// A node reads the whole query first, so this fails with a syntax_err or else runs nothing.
const HALT = 'assert(false); ';

/** Why the example does not hold; undefined when it does. */
export async function checkExample(client: Client, example: Example): Promise<string | undefined> {
  if (example.mistake) return example.mistake;
  const scope = example.scope ?? '//stuff';
  if (!isRun(example)) {
    const code = HALT + example.code;
    const outcome = await runScript(client, scope, code);
    if (outcome instanceof ThingsDBError && outcome.code === ErrorCode.assert_err) return undefined;
    return describe('should_pass', { ...example, code }, outcome);
  }

  for (const setup of example.setups) {
    const outcome = await runScript(client, setup.scope ?? scope, setup.code);
    const mismatch = describe('should_pass', setup, outcome);
    if (mismatch) return `the set-up failed: ${mismatch}`;
  }
  return describe(example.mode, example, await runScript(client, scope, example.code));
}

function describe(
  mode: Example['mode'],
  { code, codeLine, documented }: Snippet & { documented?: string },
  outcome: Outcome,
): string | undefined {
  const mismatch = findMismatch(mode, documented, outcome);
  const range = outcome instanceof ThingsDBError && outcome.body.range;
  if (!mismatch || !range) return mismatch;
  return `${mismatch} (line ${codeLine + locate(code, range.start).line - 1})`;
}
