// What a node stores besides things, rooms, types and enums. Records are replaced, never changed.
// Times are seconds since 1970, and text is ordinary text unless it says "byte string".
//
//   Engine  collections, users, modules, lastChangeId, nextId, clockOffset
//   Scope   settings, procedures, tasks, commits
import type { Closure } from '../model/closure.ts';
import type { TimeZone } from '../model/datetime/zones.ts';
import type { ErrorValue } from '../model/scalars.ts';
import type { Value } from '../model/value.ts';

export interface ScopeSettings {
  /** A collection's own name; empty for the other scopes. */
  readonly name: string;
  /** A collection's place in `collections_info()`. */
  readonly position: number;
  readonly defaultDeep: number;
  readonly timeZone: TimeZone;
  readonly keepsHistory: boolean;
  /** The privileges of each user that has any, by user id. */
  readonly access: Readonly<Record<number, number>>;
}

export interface Procedure {
  readonly closure: Closure;
  readonly createdAt: number;
}

/** In a collection, whoever puts one in or takes one out also retains or releases its `args`. */
export interface TaskRecord {
  readonly id: number;
  readonly position: number;
  /** 0 when it is not scheduled. */
  readonly runAt: number;
  readonly ownerId: number;
  readonly closure: Closure;
  /** For the parameters after the first, which is the task itself. */
  readonly args: readonly Value[];
  readonly error: ErrorValue | null;
  readonly hasRun?: boolean;
}

export interface Commit {
  /** The id of its change. */
  readonly id: number;
  readonly createdAt: number;
  readonly by: string;
  readonly message: string;
  readonly code: string;
  readonly error: string | null;
}

export interface Token {
  readonly key: string;
  readonly createdAt: number;
  /** 0 for never. */
  readonly expiresAt: number;
  readonly description: string;
}

export type WhitelistName = 'rooms' | 'procedures';

export interface User {
  readonly id: number;
  readonly position: number;
  readonly name: string;
  readonly createdAt: number;
  readonly password: string | null;
  readonly tokens: readonly Token[];
  /** A rule is a name, or the byte string `/pattern/flags`. Without a list, all is allowed. */
  readonly whitelists: Readonly<Record<WhitelistName, readonly string[] | null>>;
}

export interface ModuleRecord {
  /** Stays the same when it is renamed. */
  readonly id: number;
  readonly name: string;
  readonly createdAt: number;
  /** A file name or a repository. */
  readonly source: string;
  /** What was deployed, as a byte string. For a repository: the JavaScript of its stand-in. */
  readonly code: string | null;
  /** The `module.json` that it was given, as a byte string. */
  readonly manifest: string | null;
  /** The change that last asked for a fresh start. */
  readonly startedBy: number;
  /** MessagePack, as a byte string. */
  readonly conf: string | null;
  /** The id of the only scope that may use it. */
  readonly scopeId: number | null;
}
