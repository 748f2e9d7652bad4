import { Engine } from '../node/engine.ts';
import type { EngineHost } from '../node/host.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { applyRecord } from './apply.ts';
import { compareDefinitions, listDefinitions, placeOf, scopesOf } from './definitions.ts';
import { writeDefinitions, type DefinitionChange } from './definitions.ts';
import { Op } from './format.ts';
import { RecordWriter } from './record-writer.ts';
import { writeAllThings } from './thing-record.ts';

const MAX_SNAPSHOT_MB = 1024;

/** All that the engine stores, in chunks of about a megabyte. No query may be running. */
export function takeSnapshot(engine: Engine): Uint8Array[] {
  const writer = new RecordWriter('the data of a workspace', MAX_SNAPSHOT_MB);
  writeCounters(writer, engine);
  for (const scope of scopesOf(engine)) {
    const definitions = listDefinitions(placeOf(engine, scope));
    writer.enter(scope);
    writeWholeScope(writer, scope, compareDefinitions(undefined, definitions));
  }
  return writer.finish();
}

/** Throws a ProtocolError on data that it cannot read. */
export function restoreSnapshot(chunks: Uint8Array[], host?: Partial<EngineHost>): Engine {
  const engine = new Engine(host);
  try {
    // What a fresh node starts with may have been deleted.
    for (const place of scopesOf(engine).map((scope) => placeOf(engine, scope))) {
      for (const [definition, { items }] of listDefinitions(place)) {
        for (const key of items.keys()) definition.remove?.(place, key);
      }
    }
    applyRecord(engine, chunks);
    engine.refresh();
    return engine;
  } catch (error) {
    engine.close();
    throw error;
  }
}

export function writeCounters(writer: RecordWriter, engine: Engine): void {
  writer.op(Op.counters).int(engine.lastChangeId);
  writer.out.int(engine.nextId);
}

/** For a scope of which a replica's things are of no use: it is new, or has taken in a dump. */
export function writeWholeScope(
  writer: RecordWriter,
  scope: Scope,
  definitions: DefinitionChange[],
): void {
  if (!(scope instanceof Collection)) return writeDefinitions(writer, definitions);
  writer.op(Op.clear);
  writer.op(Op.nextId).int(scope.store.nextId);
  writeDefinitions(writer, definitions);
  writeAllThings(writer, scope.store);
}
