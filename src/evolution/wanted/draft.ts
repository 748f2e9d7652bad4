// What the files of a workspace ask of a stored schema.
import type { Schema } from '../../language/schema.ts';
import type { Variables } from '../../protocol/client.ts';
import { type ClaimHistory, designsWith } from './claims.ts';
import type { Defined, DefinitionProblem } from './defined.ts';
import { ownerLikeness } from './likeness.ts';
import { tryOutline } from './outline.ts';
import { readDefinitions } from './read-definitions.ts';

export interface DraftFile {
  text: string;
  history: ClaimHistory;
  /** As it was when it was opened. It stands in for a history, as in a workspace from elsewhere. */
  firstText: string;
}

export interface DraftRequest {
  files: DraftFile[];
  /** What another file defines has moved, and was not removed. */
  otherTexts: string[];
  stored: Schema;
  vars?: Variables;
}

export interface Draft {
  defined: Defined;
  /** The paths that the files have defined before. */
  claims: string[];
}

function pathsOf(text: string): string[] {
  return [...tryOutline(text).spots.keys()];
}

export async function readDraft({
  files,
  otherTexts,
  stored,
  vars,
}: DraftRequest): Promise<Draft | DefinitionProblem> {
  const elsewhere = new Set(otherTexts.flatMap(pathsOf));
  const histories = files.map(({ history, firstText }) =>
    // That text may never have run, so it does not tell which fields came from elsewhere.
    history.length ? history : [pathsOf(firstText).filter((path) => path.indexOf('.') <= 0)],
  );
  const claimsFor = (choose: (history: ClaimHistory, at: number) => string[]): string[] =>
    histories.flatMap(choose).filter((path) => !elsewhere.has(path) || path.indexOf('.') > 0);
  const paths = files.map(({ text }) => pathsOf(text));
  const sure = claimsFor((history, at) => designsWith(history, paths[at]).flat());

  const isOther = ({ name }: { name: string }): boolean => !sure.includes(name);
  const others = {
    ...stored,
    types: stored.types.filter(isOther),
    enums: stored.enums.filter(isOther),
  };
  const defined = await readDefinitions(
    files.map(({ text }) => text),
    { others, vars },
  );
  if ('error' in defined) return defined;

  // With no name in common, a file still holds its last design if that looks renamed, or is computed.
  const owners = [...defined.schema.types, ...defined.schema.enums];
  const continues = (design: string[]): boolean =>
    [...stored.types, ...stored.enums].some(
      (old) =>
        design.includes(old.name) &&
        owners.some(
          (owner) =>
            owner.name === old.name || ownerLikeness(old, owner, stored, defined.schema) > 0,
        ),
    );
  const likely = claimsFor((history, at) => {
    const last = history.at(-1)!;
    return !designsWith(history, paths[at]).length && continues(last) ? last : [];
  });
  return { defined, claims: [...sure, ...likely] };
}
