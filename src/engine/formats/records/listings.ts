import type { RunningNode } from '../../runtime/running-node.ts';
import { Collection, type Scope } from '../../state/scope.ts';
import { found, Op, type Datum } from './format.ts';
import { isSameDatum, type Listing, type Key, type Home } from './listing.ts';
import { clock, collections, modules, users } from './node-listings.ts';
import type { RecordWriter } from './record-writer.ts';
import { schema } from './schema-listings.ts';
import { access, commits, procedures, root, settings, tasks } from './scope-listings.ts';

/** In the order of writing: each may refer to those before it. */
const LISTINGS: Listing[] = [
  clock,
  users,
  collections,
  modules,
  settings,
  access,
  root,
  schema,
  procedures,
  tasks,
  commits,
];

export type Inventory = Map<Listing, { version: unknown; items: Map<Key, Datum[]> }>;

export interface ListingChange {
  listing: Listing;
  key: Key;
  before?: Datum[];
  after?: Datum[];
}

export function listingOfKind(kind: number): Listing {
  return found(
    LISTINGS.find((listing) => listing.kind === kind),
    'kind of listing',
  );
}

/** In the order of writing: `@thingsdb` is first, since it defines the collections. */
export function scopesOf(engine: RunningNode): Scope[] {
  return [engine.thingsdbScope, engine.nodeScope, ...engine.listCollections()];
}

export function homeOf(engine: RunningNode, scope: Scope): Home {
  return { engine, scope, collection: scope as Collection };
}

/** What has the same version as in `old` is taken from there. */
export function takeInventory(home: Home, old?: Inventory): Inventory {
  const { engine, scope } = home;
  const isHere = {
    node: scope === engine.thingsdbScope,
    scope: true,
    collection: scope instanceof Collection,
  };
  const inventory: Inventory = new Map();
  for (const listing of LISTINGS) {
    if (!isHere[listing.owner]) continue;
    const version = listing.version?.(home);
    const known = old?.get(listing);
    const isSame = known && version !== undefined && known.version === version;
    inventory.set(listing, isSame ? known : { version, items: new Map(listing.list(home)) });
  }
  return inventory;
}

/** Removals come first and from the back, since a name that went may be in use again. */
export function compareInventories(old: Inventory | undefined, now: Inventory): ListingChange[] {
  const removals: ListingChange[] = [];
  const others: ListingChange[] = [];
  for (const [listing, { items }] of now) {
    const oldItems = old?.get(listing)?.items;
    if (oldItems === items) continue;
    for (const [key, before] of oldItems ?? []) {
      if (!items.has(key)) removals.push({ listing, key, before });
    }
    for (const [key, after] of items) {
      const before = oldItems?.get(key);
      if (!before || !isSameDatum(before, after)) others.push({ listing, key, before, after });
    }
  }
  return [...removals.reverse(), ...others];
}

export function writeListingChanges(writer: RecordWriter, changes: ListingChange[]): void {
  for (const { listing, key, after } of changes) {
    // Better to fail this run than to store what would be refused at the next visit.
    if (after && !listing.form([key, after])) throw new Error(`${key} cannot be saved`);
    writer.op(after ? Op.define : Op.undefine).int(listing.kind);
    writer.datum(key);
    if (after) writer.datum(after);
  }
}
