import { maxQuotaError } from '../../language/query-error.ts';
import { Cost, spend } from './budget.ts';
import type { ListIndex } from './holding.ts';
import type { Thing } from './thing.ts';
import type { Field } from './type.ts';
import type { Value } from './value.ts';

/**
 * A list or set knows the property that holds it, so that restrictions, relations and ids work
 * through a variable too. Read it freely, and change it only through `write.ts`.
 */
export interface Owned {
  owner: Thing | null;
  /** The key in a plain owner. In an instance, `field` has the current name. */
  key: string;
  field: Field | null;
  /** Above 0 while it is walked or changed. */
  locks: number;
}

const MAX_LIST_SIZE = 10_000_000;

export function checkListSize(size: number): void {
  if (size > MAX_LIST_SIZE) throw maxQuotaError('one list is limited to 10 million items');
}

export class List implements Owned {
  items: Value[];
  /** 0 for a list. A tuple, which never changes, has how deep its tuples nest. */
  tupleDepth = 0;
  owner: Thing | null = null;
  key = '';
  field: Field | null = null;
  locks = 0;
  index: ListIndex | null = null;
  /** What would be wrong with it on the server; see `list-flaws.ts`. */
  flaw: 'hides-things' | 'shares-containers' | null = null;

  /** Every item must have passed `asItem`, or come from another list. */
  constructor(items: Value[]) {
    this.items = items;
    spend(Cost.container + items.length * Cost.item);
  }

  get kind(): 'list' | 'tuple' {
    return this.tupleDepth === 0 ? 'list' : 'tuple';
  }

  /** A new list of the same items, or of some of them. */
  derive(items = this.items.slice()): List {
    const list = new List(items);
    list.flaw = this.flaw;
    return list;
  }
}

/** Keeps an array for walking or a hash set for lookups, and builds the other when it is needed. */
export class ThingSet implements Owned {
  owner: Thing | null = null;
  key = '';
  field: Field | null = null;
  locks = 0;
  private array: readonly Thing[] | null;
  private hashed: Set<Thing> | null = null;
  private cursor: { rest: Iterator<Thing, undefined>; thing: Thing | undefined } | null = null;

  /** The things must be distinct. */
  constructor(things: readonly Thing[] = []) {
    this.array = things;
    spend(Cost.container + things.length * Cost.item);
  }

  get kind(): 'set' {
    return 'set';
  }

  get size(): number {
    return this.array !== null ? this.array.length : this.lookup.size;
  }

  /** The members as they are now; later changes leave this array alone. */
  get things(): readonly Thing[] {
    return (this.array ??= Array.from(this.lookup));
  }

  get first(): Thing | undefined {
    if (this.array !== null) return this.array[0];
    // A new iterator would pass every gap that earlier removals left at the front.
    const cursor = (this.cursor ??= { rest: this.lookup.values(), thing: undefined });
    if (!cursor.thing || !this.has(cursor.thing)) cursor.thing = cursor.rest.next().value;
    if (!cursor.thing) this.cursor = null;
    return cursor.thing;
  }

  has(thing: Thing): boolean {
    return this.lookup.has(thing);
  }

  /** For the write path. Tells whether the thing is new. */
  insert(thing: Thing): boolean {
    const { lookup } = this;
    const size = lookup.size;
    if (lookup.add(thing).size === size) return false;
    this.array = null;
    return true;
  }

  /** For the write path. Tells whether the thing was there. */
  erase(thing: Thing): boolean {
    if (!this.lookup.delete(thing)) return false;
    this.array = null;
    return true;
  }

  private get lookup(): Set<Thing> {
    return (this.hashed ??= new Set(this.array));
  }
}

/** The name of the property that holds a list or set. */
export function ownerKey(container: Owned): string {
  return container.field?.name ?? container.key;
}
