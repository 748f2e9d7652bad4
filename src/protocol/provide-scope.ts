import type { Client } from './client.ts';

/** The full spelling of a scope: `@thingsdb`, `@node` or `//name`. Anything else stays as it is. */
export function fullScopeName(scope: string): string {
  const [, word, rest] = /^[@/]([a-z]*)(?:[:/](\w+))?$/.exec(scope) ?? [];
  if (word && 'thingsdb'.startsWith(word)) return '@thingsdb';
  if (word && 'node'.startsWith(word)) return '@node';
  return rest && 'collection'.startsWith(word) ? `//${rest}` : scope;
}

/** Makes the scope's collection if it is missing, for code that arrives without its data. */
export async function provideScope(client: Client, scope: string): Promise<void> {
  const name = /^\/\/(?!stuff$)(\w+)$/.exec(fullScopeName(scope))?.[1];
  if (!name) return;
  // A name that no collection can have is reported by the query that uses it.
  const code = 'try(has_collection(name) || new_collection(name));';
  await client.query('@thingsdb', code, { name });
}
