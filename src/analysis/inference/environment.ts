import { EMPTY_SCHEMA, type Schema } from '../../language/schema.ts';
import { type ScopeKind, parseScopeName } from '../../language/scope-name.ts';
import type { Sketch } from './sketch.ts';

/** What code finds in the scope where it runs. */
export interface Environment {
  scope: ScopeKind;
  /** False until the scope has been read. No name is called unknown before that. */
  loaded: boolean;
  schema: Schema;
  /** The stored data, from a few samples. */
  root: Sketch;
  modules: string[];
  /** Read only outside a collection, to offer the way into one. */
  collections: string[];
}

/** Of a scope such as `//stuff` or `@node` that has not been read yet. */
export function emptyEnvironment(scope: string): Environment {
  return {
    scope: parseScopeName(scope).kind,
    loaded: false,
    schema: EMPTY_SCHEMA,
    root: { kind: 'thing', props: new Map() },
    modules: [],
    collections: [],
  };
}

export function namesOf(...groups: { name: string }[][]): string[] {
  return groups.flatMap((group) => group.map(({ name }) => name));
}

/** The types, enums, procedures and modules. */
export function definedNames({ schema, modules }: Environment): string[] {
  return [...namesOf(schema.procedures, schema.types, schema.enums), ...modules];
}
