import { pushContents, type Reference } from '../../model/reach.ts';
import { Room } from '../../model/room.ts';
import { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';

/**
 * Takes back the references in a value. Unlike `Store.release` it starts no search for garbage:
 * the record says what was dropped, and a replica that dropped more would fall out of step.
 */
export function uncount(value: Value): void {
  if (typeof value !== 'object' || value === null) return;
  const pending: Reference[] = [value];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (!(next instanceof Thing || next instanceof Room)) pushContents(pending, next);
    else if (next.refs > 0) next.refs--;
  }
}
