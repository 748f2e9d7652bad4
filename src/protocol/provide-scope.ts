import { collectionNameOf } from '../language/scope-name.ts';
import type { Client } from './client.ts';

/** Makes the scope's collection if it is missing, for code that arrives without its data. */
export async function provideScope(client: Client, scope: string): Promise<void> {
  const name = collectionNameOf(scope);
  if (!name || name === 'stuff') return;
  // A collection that cannot be made is reported by the query that uses it.
  const code = 'try(has_collection(name) || new_collection(name));';
  await client.query('@thingsdb', code, { name });
}
