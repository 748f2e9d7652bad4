// A rename in the diagram reaches the code that uses the old name: stored, and in the files.
import type { Environment } from '../../../analysis/inference/environment.ts';
import { withFiles } from '../../../analysis/inference/parameters.ts';
import { renameIn, renamesIn, storedRenames } from '../../../analysis/navigate/rename.ts';
import { useFiles, writeFile } from '../../state/files.ts';

function fileTexts(): string[] {
  return useFiles.getState().files.map(({ text }) => text);
}

export function withStoredRenames(code: string, live: Environment | undefined): string {
  const renames = renamesIn(code);
  if (!live || !renames.length) return code;
  const environment = { ...live, parameters: withFiles(live, fileTexts()).parameters };
  const updates = renames.flatMap(({ referent, to }) => storedRenames(referent, to, environment));
  // A method that the edit itself rewrites keeps the user's text.
  const wanted = updates.filter(
    ({ statement }) => !code.includes(statement.slice(0, statement.indexOf('|'))),
  );
  return [code.trimEnd(), ...wanted.map(({ statement }) => statement)].join('\n');
}

/** `keep` rewrites the definitions, which need the old name until then. */
export function followInFiles(code: string, live: Environment | undefined, keep: () => void): void {
  const renames = renamesIn(code);
  const environment = live && renames.length ? withFiles(live, fileTexts()) : undefined;
  keep();
  if (!environment) return;
  for (const { id, text: before } of useFiles.getState().files) {
    const text = renames.reduce(
      (current, { referent, to }) =>
        renameIn({ text: current, environment }, referent, to, ({ role }) => role === 'use'),
      before,
    );
    if (text !== before) writeFile(id, text);
  }
}
