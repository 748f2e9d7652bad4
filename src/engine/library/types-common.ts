// What the built-ins for types and enums share.
import type { Eval, Query } from '../runtime/query.ts';
import { checkName, type Schema } from '../schema/schema.ts';
import { lookupError } from '../values/query-error.ts';
import { Thing } from '../values/thing.ts';
import { kindOf, type Kind } from '../values/value.ts';
import type { KindTypes } from './declare.ts';
import { wrongArgument } from './invoke.ts';

export const readsSchema = { scopes: ['collection'] } as const;
export const changesSchema = {
  ...readsSchema,
  effect: 'always',
  guard: (query: Query): void => query.requireCommit(),
} as const;

export function schemaOf({ collection, scope }: Query): Schema {
  if (collection !== null) return collection.schema;
  const error = lookupError(`only a collection has types, and this is \`${scope.name}\``);
  throw error.because('wrong-scope', undefined, ['collection']);
}

/** Runs a lazy argument and checks its kind; `thing` takes an instance too. */
export function evaluateAs<K extends keyof KindTypes & Kind>(
  query: Query,
  [name, position]: [builtin: string, position: number],
  kind: K,
  argument: Eval,
): KindTypes[K] {
  const value = argument(query);
  if (kind === (value instanceof Thing ? 'thing' : kindOf(value))) return value as KindTypes[K];
  throw wrongArgument(name, position, kind, value);
}

export function evaluateName(query: Query, place: [string, number], argument: Eval): string {
  const name = evaluateAs(query, place, 'str', argument);
  checkName(name);
  return name;
}
