import { EMPTY_SCHEMA, type Schema } from '../../language/schema.ts';
import { type ScopeKind, parseScopeName } from '../../language/scope-name.ts';
import type { Callable, Sketch } from './sketch.ts';

export interface KnownModule {
  name: string;
  /** What its manifest exposes; null when there is no telling. */
  functions: (Callable & { name: string })[] | null;
}

/** What code finds in the scope where it runs. */
export interface Environment {
  scope: ScopeKind;
  /** False until the scope has been read. No name is called unknown before that. */
  loaded: boolean;
  schema: Schema;
  /** The stored data, from a few samples. */
  root: Sketch;
  modules: KnownModule[];
  /** Read only outside a collection, to offer the way into one. */
  collections: string[];
  /** What a procedure, a `Type.method` or a `<View>` is given, for those who have looked at its uses. */
  parameters?: Map<string, Sketch[]>;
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
  return namesOf(schema.procedures, schema.types, schema.enums, modules);
}
