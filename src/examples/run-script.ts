import type { Client } from '../protocol/client.ts';
import { provideScope } from '../protocol/provide-scope.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import type { WireValue } from '../protocol/wire-value.ts';

export type ValueOrError = WireValue | ThingsDBError;

/** Runs an example's code, or its set-up, the same way on a page and in `thingsql check`. */
export async function runScript(
  client: Client,
  scope: string,
  code: string,
): Promise<ValueOrError> {
  try {
    await provideScope(client, scope);
    return await client.query(scope, code);
  } catch (error) {
    if (error instanceof ThingsDBError) return error;
    throw error;
  }
}
