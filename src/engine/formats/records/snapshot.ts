import type { RunningNode } from '../../runtime/running-node.ts';
import { Collection, type Scope } from '../../state/scope.ts';
import { applyRecord } from './apply.ts';
import { Op } from './format.ts';
import {
  compareInventories,
  takeInventory,
  homeOf,
  scopesOf,
  writeListingChanges,
  type ListingChange,
} from './listings.ts';
import { RecordWriter } from './record-writer.ts';
import { writeAllThings } from './thing-record.ts';

const MAX_SNAPSHOT_MB = 1024;

/** All that the engine stores, in chunks of about a megabyte. No query may be running. */
export function takeSnapshot(engine: RunningNode): Uint8Array[] {
  const writer = new RecordWriter('the data of a workspace', MAX_SNAPSHOT_MB);
  writeCounters(writer, engine);
  for (const scope of scopesOf(engine)) {
    const inventory = takeInventory(homeOf(engine, scope));
    writer.enter(scope);
    writeWholeScope(writer, scope, compareInventories(undefined, inventory));
  }
  return writer.finish();
}

/** Gives a fresh node the state of a snapshot. Throws a ProtocolError on data that it cannot read. */
export function loadSnapshot(engine: RunningNode, chunks: Uint8Array[]): void {
  // What a fresh node starts with may have been deleted.
  for (const home of scopesOf(engine).map((scope) => homeOf(engine, scope))) {
    for (const [listing, { items }] of takeInventory(home)) {
      for (const key of items.keys()) listing.remove?.(home, key);
    }
  }
  applyRecord(engine, chunks);
}

export function writeCounters(writer: RecordWriter, engine: RunningNode): void {
  writer.op(Op.counters).int(engine.lastChangeId);
  writer.out.int(engine.nextId);
}

/** For a scope of which a replica's things are of no use: it is new, or has taken in a dump. */
export function writeWholeScope(
  writer: RecordWriter,
  scope: Scope,
  inventory: ListingChange[],
): void {
  if (!(scope instanceof Collection)) return writeListingChanges(writer, inventory);
  writer.op(Op.clear);
  writer.op(Op.nextId).int(scope.store.nextId);
  writeListingChanges(writer, inventory);
  writeAllThings(writer, scope.store);
}
