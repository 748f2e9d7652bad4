// Whether a variable still leads to a thing in limbo.
//
// A loop can ask this for every item of a big list, so an answer must not cost a walk over all that
// the variables hold. The search goes up from the thing through its parents in limbo, and down from
// the variables through what is not stored, and a big list remembers what it holds.
import { List, ThingSet } from './containers.ts';
import { pushContents, pushReferences, type Reference } from './reach.ts';
import { Room } from './room.ts';
import { Thing } from './thing.ts';
import type { Value } from './value.ts';

type Stored = Thing | Room;

const MIN_SIZE_TO_INDEX = 64;

/** The objects in a list. The write path throws it away when the list changes. */
export interface ListIndex {
  stored: Set<Stored>;
  others: Reference[];
}

function isStored(value: Reference): value is Stored & { store: object } {
  return (value instanceof Thing || value instanceof Room) && value.store !== null;
}

function indexOf(list: List): ListIndex {
  if (list.index !== null) return list.index;
  const references: Reference[] = [];
  pushReferences(references, list.items);
  const others = references.filter((value) => !isStored(value));
  return (list.index = { stored: new Set(references.filter(isStored)), others });
}

export class LimboParents {
  private readonly parents = new Map<Stored, Thing[]>();
  private known = 0;

  /** The item, and all in limbo that leads to it. `limbo` may only have grown since the last call. */
  lineage(item: Stored, limbo: readonly Stored[]): Set<Stored> {
    for (; this.known < limbo.length; this.known++) {
      const parent = limbo[this.known];
      if (parent instanceof Thing) this.noteChildren(parent);
    }
    const lineage = new Set([item]);
    for (const member of lineage)
      this.parents.get(member)?.forEach((parent) => lineage.add(parent));
    return lineage;
  }

  private noteChildren(parent: Thing): void {
    const pending: Reference[] = [];
    pushReferences(pending, parent.values);
    for (let child = pending.pop(); child !== undefined; child = pending.pop()) {
      if (!isStored(child)) pushContents(pending, child);
      else if (!this.parents.get(child)?.push(parent)) this.parents.set(child, [parent]);
    }
  }
}

/** Whether the held values lead to one of the wanted, without passing through a stored thing. */
export function holdsAny(held: readonly Value[], wanted: Set<Stored>): boolean {
  const seen = new Set<Reference>();
  const pending: Reference[] = [];
  pushReferences(pending, held);
  if (pending.some((value) => wanted.has(value as Stored))) return true;

  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (isStored(value)) {
      if (wanted.has(value)) return true;
    } else if (seen.size === seen.add(value).size)
      continue; // Seen before; this hashes it once.
    else if (value instanceof Thing) pushReferences(pending, value.values);
    else if (!(value instanceof List || value instanceof ThingSet)) pushContents(pending, value);
    // All that a living thing holds is alive itself, and so not in limbo.
    else if (value.owner !== null && value.owner.refs > 0) continue;
    else if (value instanceof List && value.items.length >= MIN_SIZE_TO_INDEX) {
      const { stored, others } = indexOf(value);
      for (const item of wanted) if (stored.has(item)) return true;
      pushReferences(pending, others);
    } else pushContents(pending, value);
  }
  return false;
}
