import { runScript, type ValueOrError } from '../examples/run-script.ts';
import { findMismatch } from '../examples/verdict.ts';
import { ErrorCode } from '../language/errors.ts';
import type { Client } from '../protocol/client.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { locate } from './source-file.ts';
import { isRun, type WrittenExample, type Snippet } from '../examples/written-example.ts';

// A node reads the whole query first, so this fails with a syntax_err or else runs nothing.
const HALT = 'assert(false); ';

/** Why the example does not hold; undefined when it does. */
export async function checkExample(
  client: Client,
  example: WrittenExample,
): Promise<string | undefined> {
  if (example.mistake) return example.mistake;
  const scope = example.scope ?? '//stuff';
  if (!isRun(example)) {
    const code = HALT + example.code;
    const result = await runScript(client, scope, code);
    if (result instanceof ThingsDBError && result.code === ErrorCode.assert_err) return undefined;
    return describe('should_pass', { ...example, code }, result);
  }

  for (const setup of example.setups) {
    const result = await runScript(client, setup.scope ?? scope, setup.code);
    const mismatch = describe('should_pass', setup, result);
    if (mismatch) return `the set-up failed: ${mismatch}`;
  }
  return describe(example.mode, example, await runScript(client, scope, example.code));
}

function describe(
  mode: WrittenExample['mode'],
  { code, codeLine, documented }: Snippet & { documented?: string },
  result: ValueOrError,
): string | undefined {
  const mismatch = findMismatch(mode, documented, result);
  const range = result instanceof ThingsDBError && result.body.range;
  if (!mismatch || !range) return mismatch;
  return `${mismatch} (line ${codeLine + locate(code, range.start).line - 1})`;
}
