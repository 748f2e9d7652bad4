// Finds and renames what a name stands for, in files and in stored code.
import { applyEdits, replace } from '../../base/text-edits.ts';
import { isName, RESERVED_NAMES } from '../../language/names.ts';
import { quote } from '../../language/quote.ts';
import { named } from '../../language/schema.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { FUNCTIONS } from '../inference/builtins.ts';
import type { Code } from '../inference/code.ts';
import { definedNames, type Environment, namesOf } from '../inference/environment.ts';
import { withFiles } from '../inference/parameters.ts';
import { covers, tryParse } from '../inference/paths.ts';
import { viewedBy } from '../inference/views.ts';
import { isSame, type Mention, mentionsIn, type Referent } from './mentions.ts';
import { storedCode } from './stored-code.ts';

export function referentAt(code: Code, offset: number): Referent | null {
  const found = mentionsIn(code)?.find((mention) => covers(mention, offset))?.referent;
  return found && found.kind !== 'unknown' ? found : null;
}

export function findMentions(code: Code, referent: Referent): Mention[] {
  // Reading a text is the cost, and most texts do not have the word at all.
  if (!code.text.includes(referent.name)) return [];
  return mentionsIn(code)?.filter((mention) => isSame(mention.referent, referent)) ?? [];
}

export function renameIn(
  code: Code,
  referent: Referent,
  to: string,
  takes: (mention: Mention) => boolean = () => true,
): string {
  const edits = findMentions(code, referent)
    .filter(takes)
    .map((mention) => {
      if (!mention.isShorthand) return replace(mention, to);
      const whole = { start: mention.start, end: code.text.indexOf(':', mention.end) + 1 };
      return replace(
        whole,
        referent.kind === 'part' ? `${to}: ${referent.name}` : `${referent.name}: ${to}`,
      );
    });
  return applyEdits(code.text, edits);
}

function partsOf(owner: string, { schema }: Environment): string[] {
  const found = named(schema.types, owner) ?? named(schema.enums, owner);
  return found ? namesOf('fields' in found ? found.fields : found.members, found.methods) : [];
}

/** Why the name will not do, if so. */
export function renameProblem(code: Code, referent: Referent, to: string): string | undefined {
  if (!isName(to)) return 'A name has letters, digits and _, and starts with no digit.';
  if (to === referent.name) return undefined;
  const isKeyword = /^(nil|true|false|if|else|for|in|return|break|continue|inf|nan)$/.test(to);
  if (
    referent.kind === 'defined'
      ? RESERVED_NAMES.has(to) || FUNCTIONS.has(to)
      : referent.kind === 'variable' && isKeyword
  )
    return `The language has the name ${to} itself.`;
  const { environment } = code;
  // Scope is dynamic, so any variable of that name in the text might get in the way.
  const isTaken =
    referent.kind === 'variable'
      ? mentionsIn(code)?.some(
          (one) =>
            one.referent.kind === 'variable' &&
            one.referent.name === to &&
            overlaps(one, referent, code),
        )
      : referent.kind === 'part'
        ? partsOf(referent.owner, environment).includes(to)
        : referent.kind === 'stored'
          ? environment.root.props?.has(to)
          : definedNames(environment).includes(to);
  return isTaken ? `The name ${to} is in use there.` : undefined;
}

/** Whether a variable stands in the same top-level statement as the referent, or both are top-level. */
function overlaps(other: Mention, referent: Referent & { kind: 'variable' }, code: Code): boolean {
  if (referent.scope < 0) return true;
  const statement = tryParse(code.text)?.find((one) => covers(one, referent.scope));
  return !!statement && covers(statement, other.start);
}

/** The statement that renames it in the live scope; null when it is not there. */
function renameStatement(referent: Referent, to: string, environment: Environment): string | null {
  const { types, enums, procedures } = environment.schema;
  const names = `${quote(referent.name)}, ${quote(to)}`;
  if (referent.kind === 'stored')
    return environment.root.props?.has(referent.name) ? `.ren(${names});` : null;
  if (referent.kind === 'part') {
    const kind = named(types, referent.owner) ? 'type' : 'enum';
    return partsOf(referent.owner, environment).includes(referent.name)
      ? `mod_${kind}(${quote(referent.owner)}, 'ren', ${names});`
      : null;
  }
  const kind = named(types, referent.name)
    ? 'type'
    : named(enums, referent.name)
      ? 'enum'
      : named(procedures, referent.name) && 'procedure';
  return kind && referent.kind === 'defined' ? `rename_${kind}(${names});` : null;
}

/** The statements that put the new name in views, procedures and methods. They run after the rename. */
export function storedRenames(
  referent: Referent,
  to: string,
  environment: Environment,
): { path: string; statement: string }[] {
  if (referent.kind === 'variable') return [];
  const views = environment.schema.types.filter(
    ({ name, fields }) =>
      referent.kind === 'part' &&
      viewedBy(name, environment)?.name === referent.owner &&
      named(fields, referent.name),
  );
  const inViews = views.map(({ name }) => ({
    path: `${name}.${referent.name}`,
    statement: `mod_type(${quote(name)}, 'ren', ${quote(referent.name)}, ${quote(to)});`,
  }));
  const inClosures = storedCode(environment.schema).flatMap(({ path, statement: text, offset }) => {
    const code = { text, environment };
    const isUsed = findMentions(code, referent).some(({ start }) => start >= offset);
    return isUsed ? { path, statement: renameIn(code, referent, to) } : [];
  });
  return [...inViews, ...inClosures];
}

/** The script that carries a rename out in the live scope. It is empty when that has no such name. */
export function renameScript(
  referent: Referent,
  to: string,
  live: Environment,
  files: string[],
): string {
  const statement = renameStatement(referent, to, live);
  if (!statement) return '';
  const environment = { ...live, parameters: withFiles(live, files).parameters };
  return [statement, ...storedRenames(referent, to, environment).map((one) => one.statement)].join(
    '\n',
  );
}

/** The renames that a script of `rename_type`, `mod_type(..., 'ren', ...)` and the like makes. */
export function renamesIn(script: string): { referent: Referent; to: string }[] {
  return (tryParse(script) ?? []).flatMap((node): { referent: Referent; to: string }[] => {
    if (node.kind !== 'call') return [];
    const [owner, second, name, to] = node.args.map(stringValue);
    if (/^rename_(type|enum|procedure)$/.test(node.name.text) && owner && second)
      return [{ referent: { kind: 'defined', name: owner }, to: second }];
    const isPart = /^mod_(type|enum)$/.test(node.name.text) && second === 'ren';
    return isPart && owner && name && to ? [{ referent: { kind: 'part', name, owner }, to }] : [];
  });
}
