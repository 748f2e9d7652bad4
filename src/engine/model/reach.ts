// Walks over values that need no recursion, since a chain of things can be any length.
import { List, ThingSet } from './containers.ts';
import { Special } from './special.ts';
import { nextMark, Thing } from './thing.ts';
import type { Value } from './value.ts';

export type Reference = Value & object;

/** Pushes the objects among the values so that the first is popped first. */
export function pushReferences(pending: Reference[], values: readonly Value[]): void {
  for (let i = values.length - 1; i >= 0; i--) {
    const value = values[i];
    if (typeof value === 'object' && value !== null) pending.push(value);
  }
}

export const NOTHING: readonly Value[] = [];

/** What a list, set or wrap holds. Things are up to the caller. */
export function contentsOf(value: Reference): readonly Value[] {
  if (value instanceof List) return value.items;
  if (value instanceof ThingSet) return value.things;
  return value instanceof Special && value.held !== null ? [value.held] : NOTHING;
}

export function pushContents(pending: Reference[], value: Reference): void {
  pushReferences(pending, contentsOf(value));
}

/**
 * Visits every object that the roots lead to; each thing and tuple once. `visit` tells whether to
 * go on into that object, and must not start another walk. Gives the mark of the things that it met.
 */
export function reach(roots: readonly Value[], visit: (value: Reference) => boolean): number {
  const mark = nextMark();
  const nestedTuples = new Set<List>();
  const pending: Reference[] = [];
  pushReferences(pending, roots);
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (value instanceof Thing) {
      if (value.mark === mark) continue;
      value.mark = mark;
      if (visit(value)) pushReferences(pending, value.values);
      continue;
    }
    // Tuples are shared, so `x = [x, x]` in a loop makes a small graph with countless paths.
    if (value instanceof List && value.tupleDepth > 1) {
      if (nestedTuples.has(value)) continue;
      nestedTuples.add(value);
    }
    if (visit(value)) pushContents(pending, value);
  }
  return mark;
}
