import type { ErrorBody } from '../../language/errors.ts';
import type { Schema } from '../../language/schema.ts';

/** What some files define. */
export interface Defined {
  /** A relation, or the root's type, may name a stored type that is not in it. */
  schema: Schema;
  /** Whether they have other statements too. */
  hasData: boolean;
  /** By the path of a field, the value or callback that the files give for stored things. */
  callbacks: Map<string, string>;
}

export interface DefinitionProblem {
  /** The index of the file, which the error's range refers to. */
  file: number;
  error: ErrorBody;
}

export function definesNothing({ types, enums, procedures, relations, rootType }: Schema): boolean {
  return !rootType && ![types, enums, procedures, relations].some((list) => list.length);
}
