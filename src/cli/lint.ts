import { sentence } from '../analysis/advice/note.ts';
import { check } from '../analysis/check/diagnose.ts';
import type { Problem } from '../analysis/check/problems.ts';
import { emptyEnvironment } from '../analysis/inference/environment.ts';
import { tryParse } from '../analysis/inference/paths.ts';
import { tryParseScopeName } from '../language/scope-name.ts';
import { type Options, UsageError } from './arguments.ts';
import { placeIn, readSource, type SourceFile } from './source-file.ts';

export function problemLine(file: SourceFile, { range, severity, message, note }: Problem): string {
  const label = note?.fixes.find(
    ({ label }) => label.startsWith('Change to') && !note.text.startsWith('Did you'),
  )?.label;
  const advice = note ? `. ${note.text}${label ? ` ${sentence(label)}` : ''}` : '';
  return `${placeIn(file, range.start)}: ${severity}: ${message}${advice}`.replace(
    /\s*\n\s*/g,
    ' ',
  );
}

/** Checks files as if they ran one after another in an empty scope. */
export async function lintFiles({ paths, scope = '//stuff' }: Options): Promise<number> {
  if (!tryParseScopeName(scope))
    throw new UsageError(`\`${scope}\` is not a scope; write @thingsdb, @node or //name`);
  const files: SourceFile[] = [];
  for (const path of paths) files.push(await readSource(path));
  let environment = { ...emptyEnvironment(scope), loaded: true };
  let hasError = false;
  for (const file of files) {
    const others = files.filter((other) => other !== file).map(({ text }) => text);
    const checked = check({ text: file.text, environment, others });
    for (const problem of checked.problems) console.log(problemLine(file, problem));
    hasError ||= checked.problems.some(({ severity }) => severity === 'error');
    // What a file with a syntax error defines is unknown, so later ones cannot be held to it.
    environment = {
      ...checked.environment,
      loaded: checked.environment.loaded && !!tryParse(file.text),
    };
  }
  return hasError ? 1 : 0;
}
