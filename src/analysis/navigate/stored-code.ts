// The procedures and methods of a schema, each as the statement that would store it again.
import { quote } from '../../language/quote.ts';
import { HIDDEN_CLOSURE, isWrapOnly, type Schema } from '../../language/schema.ts';
import { diagnose } from '../check/diagnose.ts';
import { type Environment, namesOf } from '../inference/environment.ts';
import { withFiles } from '../inference/parameters.ts';
import { isView, viewedBy } from '../inference/views.ts';
import { mentionsIn } from './mentions.ts';

export interface StoredCode {
  /** `name` for a procedure, and `Type.name` for a method. */
  path: string;
  statement: string;
  /** Where the closure starts in the statement. */
  offset: number;
}

export interface BrokenCode {
  path: string;
  message: string;
}

export function storedCode({ procedures, types, enums }: Schema): StoredCode[] {
  const stored = (path: string, opening: string, code: string): StoredCode[] =>
    code === HIDDEN_CLOSURE
      ? []
      : [{ path, statement: `${opening}${code});`, offset: opening.length }];
  const methods = (kind: string, owners: Schema['types'] | Schema['enums']): StoredCode[] =>
    owners.flatMap((owner) =>
      owner.methods.flatMap(({ name, code }) =>
        stored(
          `${owner.name}.${name}`,
          `mod_${kind}(${quote(owner.name)}, 'mod', ${quote(name)}, `,
          code,
        ),
      ),
    );
  return [
    ...procedures.flatMap(({ name, code }) => stored(name, `mod_procedure(${quote(name)}, `, code)),
    ...methods('type', types),
    ...methods('enum', enums),
  ];
}

/** The fields, members and methods, as `Owner.name`. The fields of a view hold nothing. */
function partPaths({ types, enums }: Schema): string[] {
  return [...types, ...enums].flatMap((owner) =>
    namesOf(
      'members' in owner ? owner.members : isWrapOnly(owner) ? [] : owner.fields,
      owner.methods,
    ).map((name) => `${owner.name}.${name}`),
  );
}

/** The stored code that a change of the schema leaves with a problem that it did not have. */
export function brokenCode(before: Environment, after: Environment): BrokenCode[] {
  const [old, now] = [withFiles(before, []), withFiles(after, [])];
  const kept = new Set(partPaths(after.schema));
  const gone = new Set(partPaths(before.schema).filter((path) => !kept.has(path)));
  const nameOf = (path: string): string => path.split('.')[1];
  const keptNames = new Set([...kept].map(nameOf));
  const goneNames = new Set([...gone].map(nameOf).filter((name) => !keptNames.has(name)));
  const views = after.schema.types.filter(isWrapOnly).flatMap(({ name: view, fields }) =>
    namesOf(fields)
      .filter((name) => goneNames.has(name) || gone.has(`${viewedBy(view, now)?.name}.${name}`))
      .map((name) => ({ path: `${view}.${name}`, message: 'it shows a field that is gone' })),
  );
  const closures = storedCode(after.schema).flatMap(({ path, statement: text }) => {
    const known = new Set(diagnose({ text, environment: old }).map(({ message }) => message));
    const problem = diagnose({ text, environment: now }).find(({ message }) => !known.has(message));
    if (problem) return { path, message: problem.message };
    // The checker is silent where it only guesses, but a name that has just gone is worth a word.
    for (const { referent } of mentionsIn({ text, environment: now }) ?? []) {
      const { name } = referent;
      if (referent.kind === 'part' && gone.has(`${referent.owner}.${name}`))
        return { path, message: `it uses \`${referent.owner}.${name}\`, which is gone` };
      const isOfAnyType =
        referent.kind === 'unknown' || (referent.kind === 'part' && isView(referent.owner, now));
      if (isOfAnyType && goneNames.has(name))
        return { path, message: `it uses a \`.${name}\`, and no type has that any more` };
    }
    return [];
  });
  return [...views, ...closures];
}
