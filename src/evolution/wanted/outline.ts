// Where a file defines what, as far as its text says: a name that is computed is not found.
import type { SourceRange } from '../../language/errors.ts';
import type { Entry, Node } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { pathOf } from '../migration/lineage.ts';
import { schemaCallsIn, type SchemaCall } from '../migration/schema-calls.ts';

/** Beside the paths of a lineage, the root's type and each end of a relation have one. */
export const ROOT_PATH = '#root';

export function relationPath(type: string, field: string): string {
  return `${pathOf(type, field)}~`;
}

export function procedurePath(name: string): string {
  return pathOf('', name);
}

export interface FileCall extends SchemaCall {
  /** The statement at the top of the file that has it. */
  statement: Node;
}

export interface Spot {
  /** An entry's name, or the string that has the name. */
  name: SourceRange;
  call: FileCall;
  /** For a part in the thing that `set_type` or `set_enum` gets. */
  entry?: Entry;
}

export interface Outline {
  statements: Node[];
  calls: FileCall[];
  spots: Map<string, Spot>;
}

export function entriesOf({ args }: SchemaCall): Entry[] | undefined {
  return args[1]?.kind === 'thing' ? args[1].entries : undefined;
}

/** Throws a ParseError. */
export function outlineOf(text: string): Outline {
  const { statements } = parse(text);
  const calls = statements.flatMap((statement) =>
    schemaCallsIn(statement).map((call) => ({ ...call, statement })),
  );
  const spots = new Map<string, Spot>();
  for (const call of calls) {
    const { name, args, texts } = call;
    const [owner, action, part, newName] = texts;
    const at = (path: string, position: number): void =>
      void spots.set(path, { name: args[position], call });
    if (!owner) continue;
    if (name === 'to_type') at(ROOT_PATH, 0);
    if (name === 'new_procedure') at(procedurePath(owner), 0);
    if (name === 'new_type' && !spots.has(owner)) at(owner, 0);
    if (/^rename_(type|enum)$/.test(name) && action) at(action, 1);
    if (name === 'set_type' || name === 'set_enum') {
      at(owner, 0);
      for (const entry of entriesOf(call) ?? []) {
        spots.set(pathOf(owner, entry.name.text), { name: entry.name, call, entry });
      }
    }
    if (!/^mod_(type|enum)$/.test(name) || !part) continue;
    if (action === 'add') at(pathOf(owner, part), 2);
    if (action === 'ren' && newName) at(pathOf(owner, newName), 3);
    if (action === 'rel' && newName) at(relationPath(owner, part), 2);
  }
  return { statements, calls, spots };
}

/** Text with a syntax error defines nothing. */
export function tryOutline(text: string): Outline {
  try {
    return outlineOf(text);
  } catch (error) {
    if (error instanceof ParseError) return { statements: [], calls: [], spots: new Map() };
    throw error;
  }
}
