import type { ErrorBody, SourceRange } from '../../language/errors.ts';
import type { Link, Name, Node } from '../../language/syntax/ast.ts';
import { fileNames } from '../advice/file-names.ts';
import { Locus } from '../advice/locus.ts';
import { note, type Note } from '../advice/note.ts';
import { type Code, infer } from '../inference/code.ts';
import { sketchOfTypeName } from '../inference/definition-sketch.ts';
import { type Call, type Path, walkPaths } from '../inference/paths.ts';
import { type Sketch, typeNameOf } from '../inference/sketch.ts';

/** A run that failed, and the part of the code where it did. */
export interface FailedRun {
  body: ErrorBody;
  locus: Locus;
  range: SourceRange;
}

/** Advice for the errors whose message matches. The rule gets the groups of the match. */
export type ErrorRule = [
  message: RegExp,
  advise: string | ((failure: FailedRun, ...groups: string[]) => Note | null),
];

/** Advice from the first rule that has any. */
export function byMessage(
  rules: ErrorRule[],
): (failure: FailedRun, message: string) => Note | null {
  return (failure, message) => {
    for (const [pattern, advise] of rules) {
      const match = pattern.exec(message);
      const advice =
        match && (typeof advise === 'string' ? note(advise) : advise(failure, ...match.slice(1)));
      if (advice) return advice;
    }
    return null;
  };
}

/** Without a range the locus is the last statement, which still knows the schema. */
export function locateRun(body: ErrorBody, code: Code, statements: Node[]): FailedRun {
  const last = statements[statements.length - 1];
  const range = body.range ?? last;
  let found: Path = [last];
  walkPaths(statements, (path) => {
    const { start, end } = path[path.length - 1];
    if (body.range && start <= range.start && range.end <= end) found = [...path];
  });
  const upTo = statements.slice(0, statements.indexOf(found[0] as Node) + 1);
  const reading = {
    code,
    statements,
    inference: infer(code, upTo),
    names: fileNames(statements, code),
  };
  return { body, locus: new Locus(reading, found), range };
}

/** What inference knows of a value, unless the engine names another type. */
export function confirmed(inferred: Sketch, typeName: string, { environment }: Locus): Sketch {
  return typeNameOf(inferred) === typeName ? inferred : sketchOfTypeName(typeName, environment);
}

export function callAt({ part }: Locus): Call | null {
  return part.kind === 'call' || part.kind === 'method' ? part : null;
}

function namesIn(part: Node | Link): Name[] {
  if (part.kind === 'string')
    return [{ text: part.value, start: part.start + 1, end: part.end - 1 }];
  if (part.kind === 'member' && 'text' in part.member) return [part.name, part.member];
  const shorthands = 'entries' in part ? part.entries.filter((entry) => !entry.value) : [];
  return [...('name' in part ? [part.name] : []), ...shorthands.map((entry) => entry.name)];
}

/** Where a name that the error is about stands in its range. */
export function findName(
  { locus, range }: FailedRun,
  text: string | undefined,
): { name: Name; locus: Locus } | null {
  let found: { name: Name; locus: Locus } | null = null;
  walkPaths([locus.path[0] as Node], (path) => {
    const name = namesIn(path[path.length - 1]).find(
      (one) => one.text === text && one.start >= range.start && one.end <= range.end,
    );
    if (name) found ??= { name, locus: new Locus(locus.reading, [...path]) };
  });
  return found;
}
