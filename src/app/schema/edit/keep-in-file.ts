// An edit from the diagram also goes into the file that defines its subject.
import { outlineOf, tryOutline } from '../../../evolution/wanted/outline.ts';
import { followRenames, rewriteDefinitions } from '../../../evolution/wanted/rewrite.ts';
import type { WorkspaceFile } from '../../../storage/workspace-files.ts';
import { appendToFile, selectFile, useFiles, writeFile } from '../../state/files.ts';
import { addClaims, pathsDefinedBy, renamePins } from '../draft/memory.ts';
import { findDefinition, mayDefine, sourceFiles } from '../draft/sources.ts';

/** For an edit of something that no file defines. */
export const FALLBACK_FILE = 'schema.ti';

function hasDefinitions(file: WorkspaceFile): boolean {
  return (
    mayDefine(file) && tryOutline(file.text).calls.some(({ name }) => /^(new|set)_/.test(name))
  );
}

/** A new type or enum joins the definitions that the diagram shows. */
export function fileFor(code: string): WorkspaceFile | undefined {
  const [{ name, texts }] = outlineOf(code).calls;
  if (/^(new|set)_/.test(name)) return sourceFiles().find(hasDefinitions);
  return findDefinition(texts[0]!)?.file;
}

export function keepInFile(code: string, scope: string): void {
  const { calls } = outlineOf(code);
  const home = fileFor(code);
  const renames = calls.filter(({ name }) => name.startsWith('rename_'));
  renamePins(scope, new Map(renames.map(({ texts: [old, name] }) => [name!, old!])));

  const changed: [WorkspaceFile, string][] = [];
  for (const file of useFiles.getState().files.filter(hasDefinitions)) {
    // A relation changes two types, which may be in two files.
    const own = calls.filter(
      ({ texts }) => (findDefinition(texts[0]!)?.file.id ?? home?.id) === file.id,
    );
    const part = (chosen: typeof calls): string =>
      chosen.map(({ node }) => `${code.slice(node.start, node.end)};`).join('');
    const followed = followRenames(file.text, part(calls.filter((call) => !own.includes(call))));
    const text = rewriteDefinitions(followed, part(own));
    if (text !== file.text) changed.push([file, text]);
  }
  for (const [{ id, text: before }, text] of changed) {
    const had = pathsDefinedBy(before);
    const added = pathsDefinedBy(text).filter((path) => !had.includes(path));
    writeFile(id, text);
    if (added.length) addClaims(id, [...added, ...had]);
  }
  if (home) return selectFile(home.id);
  appendToFile(FALLBACK_FILE, code);
  addClaims(useFiles.getState().active!.id, pathsDefinedBy(code));
}
