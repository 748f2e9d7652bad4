import type { ChangeSummary } from '../../protocol/playground.ts';

/**
 * Run fresh swaps its collection for a new one, and a summary does not look inside a new collection.
 * Gives the scope that was swapped, when the summary has nothing else.
 */
export function replacedScope({ changes, total }: ChangeSummary): string | undefined {
  const [first, second] = changes;
  const isSwap =
    total === 2 &&
    changes.every(({ subject, name }) => subject === 'collection' && name === first.name) &&
    first.action !== second.action;
  return isSwap ? `//${first.name}` : undefined;
}
