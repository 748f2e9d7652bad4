import type { Client } from '../protocol/client.ts';
import { ThingsDBError } from '../protocol/errors.ts';
import type { Outcome } from './verdict.ts';

const OTHER_COLLECTION = /^[@/](?:c|collection)?[:/](?!stuff$)(\w+)$/;

/** An example may name any collection as its scope, and finds it there. */
export async function provideScope(client: Client, scope: string): Promise<void> {
  const name = OTHER_COLLECTION.exec(scope)?.[1];
  if (!name) return;
  // A name that no collection can have is reported by the query that uses it.
  await client.query('@thingsdb', 'has_collection(name) || try(new_collection(name));', { name });
}

export async function runScript(client: Client, scope: string, code: string): Promise<Outcome> {
  try {
    await provideScope(client, scope);
    return await client.query(scope, code);
  } catch (error) {
    if (error instanceof ThingsDBError) return error;
    throw error;
  }
}
