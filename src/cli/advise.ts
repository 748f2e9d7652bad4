// What `run` says beside a result or an error.
import { diagnose } from '../analysis/check/diagnose.ts';
import { explainError } from '../analysis/explain/explain-error.ts';
import { MAX_CHECKED_LENGTH } from '../analysis/explain/explain-result.ts';
import type { Code } from '../analysis/inference/code.ts';
import { emptyEnvironment } from '../analysis/inference/environment.ts';
import { loadEnvironment } from '../analysis/inference/load-environment.ts';
import type { ErrorBody } from '../language/errors.ts';
import { tryParseScopeName } from '../language/scope-name.ts';
import type { Client } from '../protocol/client.ts';
import { problemLine } from './lint.ts';
import type { SourceFile } from './source-file.ts';

async function codeOf({ text }: SourceFile, client: Client, scope: string): Promise<Code> {
  return {
    text,
    environment: tryParseScopeName(scope)
      ? await loadEnvironment(client, scope)
      : emptyEnvironment('//stuff'),
  };
}

export async function adviceLines(
  script: SourceFile,
  body: ErrorBody,
  client: Client,
  scope: string,
): Promise<string[]> {
  return explainError(body, await codeOf(script, client, scope)).flatMap(({ text, preview }) => [
    `  help: ${text}`,
    ...(preview?.split('\n').map((line) => `    ${line}`) ?? []),
  ]);
}

export async function warningLines(
  script: SourceFile,
  client: Client,
  scope: string,
): Promise<string[]> {
  if (script.text.length > MAX_CHECKED_LENGTH) return [];
  const problems = diagnose(await codeOf(script, client, scope));
  return problems
    .filter(({ outlastsRun }) => outlastsRun)
    .map((problem) => problemLine(script, problem));
}
