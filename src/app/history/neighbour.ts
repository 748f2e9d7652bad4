import type { History } from '../../protocol/playground.ts';

/**
 * The state one of the user's runs back (-1) or ahead (1), if there is one. What tasks did after a run
 * goes and comes with that run.
 */
export function neighbour(
  { entries, current, earliest }: History,
  step: -1 | 1,
): number | undefined {
  const isTasks = (index: number): boolean => entries[index]?.firings !== undefined;
  let index = entries.findIndex(({ id }) => id === current);
  if (step > 0) {
    index += isTasks(index + 1) && index + 2 < entries.length ? 2 : 1;
    return entries[isTasks(index + 1) ? index + 1 : index]?.id;
  }
  if (isTasks(index)) index--;
  return index < 0 ? undefined : (entries[index - 1]?.id ?? earliest);
}
