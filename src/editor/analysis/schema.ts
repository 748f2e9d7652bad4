import { type ScopeKind, parseScopeName } from '../../language/scope-name.ts';
import type { Callable, Shape } from './shape.ts';

export interface TypeInfo {
  /** Definitions by field name. */
  fields: Map<string, string>;
  methods: Map<string, Callable>;
}

export interface EnumInfo {
  /** A short text of each member's value. */
  members: Map<string, string>;
  methods: Map<string, Callable>;
}

/** What the editor knows about one scope. */
export interface Schema {
  scope: ScopeKind;
  /** False until the scope has been read. No name is called unknown before that. */
  loaded: boolean;
  root: Shape;
  types: Map<string, TypeInfo>;
  enums: Map<string, EnumInfo>;
  procedures: Map<string, Callable>;
  modules: string[];
  /** Read only outside a collection, to offer the way into one. */
  collections: string[];
}

/** The schema of a scope such as `//stuff` or `@node` that has not been read yet. */
export function emptySchema(scope: string): Schema {
  return {
    scope: parseScopeName(scope).kind,
    loaded: false,
    root: { kind: 'thing', props: new Map() },
    types: new Map(),
    enums: new Map(),
    procedures: new Map(),
    modules: [],
    collections: [],
  };
}
