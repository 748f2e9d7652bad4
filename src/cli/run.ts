import { connectLocally } from '../engine/index.ts';
import type { SourceRange } from '../language/errors.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { warningOf } from '../protocol/warning.ts';
import { wireToJson } from '../protocol/wire-text.ts';
import type { WireValue } from '../protocol/wire-value.ts';
import { adviceLines, warningLines } from './advise.ts';
import type { Options } from './arguments.ts';
import { locate, placeIn, readSource, type SourceFile } from './source-file.ts';
import { startEngine } from './start-engine.ts';

const EXCERPT_WIDTH = 100;

/** Runs each file as one query on the same node, and stops at the first error. */
export async function runScripts(options: Options): Promise<number> {
  const scripts: SourceFile[] = [];
  for (const path of options.paths) scripts.push(await readSource(path));

  const engine = await startEngine(options);
  const client = connectLocally(engine);
  client.onEvent((event) => {
    const warning = warningOf(event);
    if (warning) console.error(warning.text);
  });

  const { scope = '//stuff' } = options;
  let result: WireValue = null;
  try {
    for (const script of scripts) {
      try {
        result = await client.query(scope, script.text);
        for (const line of await warningLines(script, client, scope)) console.error(line);
      } catch (error) {
        if (!(error instanceof ThingsDBError)) throw error;
        console.error(describeError(script, error));
        for (const line of await adviceLines(script, error.body, client, scope))
          console.error(line);
        return 1;
      }
    }
  } finally {
    engine.close();
  }
  console.log(wireToJson(result));
  return 0;
}

function describeError(script: SourceFile, { kind, message, body }: ThingsDBError): string {
  const place = (range?: SourceRange): string => placeIn(script, range?.start ?? 0);
  return [
    `${place(body.range)}: ${kind}: ${message}`,
    ...(body.range ? excerpt(script.text, body.range) : []),
    ...(body.closure
      ? ['  in stored code:', ...excerpt(body.closure.code, body.closure.range)]
      : []),
    ...(body.calls ?? []).map(
      ({ name, range }) => `  in ${name}${range ? ` (${place(range)})` : ''}`,
    ),
  ].join('\n');
}

/** The line on which a range starts, and carets under the range. */
function excerpt(text: string, { start, end }: SourceRange): string[] {
  const lineStart = start - locate(text, start).column + 1;
  const from = Math.max(lineStart, start - EXCERPT_WIDTH / 2);
  const [shown] = text.slice(from, from + EXCERPT_WIDTH).split(/\r?\n/);
  const margin = shown.slice(0, start - from).replace(/[^\t]/g, ' ');
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, shown.length - margin.length)));
  return [`  ${shown}`, `  ${margin}${carets}`];
}
