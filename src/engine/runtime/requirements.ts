// What a built-in can ask of its query: a collection, a commit or a privilege.
import { lookupError } from '../../language/query-error.ts';
import type { LiveSchema } from '../model/live-schema.ts';
import { requirePrivileges } from '../state/access.ts';
import type { Query } from './query.ts';

export const readsSchema = { scopes: ['collection'] } as const;
export const changesSchema = {
  ...readsSchema,
  effect: 'always',
  guard: (query: Query): void => query.requireCommit(),
} as const;

export function schemaOf({ collection, scope }: Query): LiveSchema {
  if (collection !== null) return collection.schema;
  const error = lookupError(`only a collection has types, and this is \`${scope.name}\``);
  throw error.because('wrong-scope', undefined, ['collection']);
}

/** A built-in's guard, for one that takes these privileges on the query's own scope. */
export function needs(mask: number): (query: Query) => void {
  return ({ scope, caller }) => requirePrivileges(scope, caller.userId, mask);
}
