import type { Schema } from '../../language/schema.ts';

/** What some files define. */
export interface Defined {
  /** A relation, or the root's type, may name a stored type that is not in it. */
  schema: Schema;
  /** How many of their statements are no definitions. */
  skipped: number;
  /** By the path of a field, the value or callback that the files give for stored things. */
  callbacks: Map<string, string>;
}

export interface DefinitionProblem {
  problem: string;
  /** The index of the file. */
  file: number;
  offset: number;
}

export function definesNothing({ types, enums, procedures, relations, rootType }: Schema): boolean {
  return !rootType && ![types, enums, procedures, relations].some((list) => list.length);
}
