import { readReply } from './client.ts';
import type { Package } from './package.ts';
import { ThingsDBError } from './thingsdb-error.ts';
import type { WireValue } from './wire-value.ts';

/** What a query came to. */
export type Outcome = { value: WireValue; error?: undefined } | { error: ThingsDBError };

export function outcomeOf(reply: Package): Outcome {
  try {
    return { value: readReply(reply) };
  } catch (error) {
    if (error instanceof ThingsDBError) return { error };
    throw error;
  }
}
