// Watches an engine, and turns what its queries did into one record of what changed.
import { concatBytes } from '../../../protocol/package.ts';
import type { ChangeSummary } from '../../../protocol/playground.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { Collection, type Scope } from '../../state/scope.ts';
import { Op } from './format.ts';
import {
  compareInventories,
  takeInventory,
  homeOf,
  scopesOf,
  writeListingChanges,
  type Inventory,
} from './listings.ts';
import { RecordWriter } from './record-writer.ts';
import { root } from './scope-listings.ts';
import { writeCounters, writeWholeScope } from './snapshot.ts';
import { SummaryBuilder } from './summary.ts';
import { ThingJournal } from './thing-journal.ts';
import { writeThingChanges } from './thing-record.ts';

const MAX_RECORD_MB = 256;

export interface Recorded {
  record: Uint8Array;
  summary: ChangeSummary;
}

interface Baseline {
  inventory: Inventory;
  things?: ThingJournal;
}

/** Make a new one after applying a record to the engine. */
export class Journal {
  private readonly engine: RunningNode;
  private baselines = new Map<Scope, Baseline>();
  private nextId: number;

  constructor(engine: RunningNode) {
    this.engine = engine;
    this.nextId = engine.nextId;
    for (const scope of scopesOf(engine)) {
      this.baselines.set(scope, watch(scope, takeInventory(homeOf(engine, scope))));
    }
  }

  /**
   * What changed since the last call; undefined when nothing did. No query may be running.
   * Raises when that is too much to store, and the engine has to be thrown away then.
   */
  take(): Recorded | undefined {
    const { engine } = this;
    const writer = new RecordWriter('what one run stores', MAX_RECORD_MB);
    const summary = new SummaryBuilder();
    const baselines = new Map<Scope, Baseline>();
    writeCounters(writer, engine);
    let hasChanged = engine.nextId !== this.nextId;
    for (const scope of scopesOf(engine)) {
      if (scope instanceof Collection) scope.store.sweep();
      const home = homeOf(engine, scope);
      const baseline = this.baselines.get(scope);
      const inventory = takeInventory(home, baseline?.inventory);
      summary.enter(home);
      writer.enter(scope);
      const opCount = writer.opCount;
      writeScope(writer, summary, scope, baseline, inventory);
      hasChanged ||= writer.opCount !== opCount;
      baselines.set(scope, watch(scope, inventory));
    }
    this.baselines = baselines;
    this.nextId = engine.nextId;
    if (!hasChanged) return undefined;
    return { record: concatBytes(writer.finish()), summary: summary.finish() };
  }
}

function watch(scope: Scope, inventory: Inventory): Baseline {
  if (!(scope instanceof Collection)) return { inventory };
  return { inventory, things: (scope.store.observer = new ThingJournal(scope.store)) };
}

function writeScope(
  writer: RecordWriter,
  summary: SummaryBuilder,
  scope: Scope,
  baseline: Baseline | undefined,
  inventory: Inventory,
): void {
  const changes = compareInventories(baseline?.inventory, inventory);
  const things = baseline?.things;
  if (baseline) summary.addListings(changes);
  if (things?.isComplete && !changes.some(({ listing }) => listing === root)) {
    const { nextId } = things.store;
    if (nextId !== things.firstNewId) writer.op(Op.nextId).int(nextId);
    writeListingChanges(writer, changes);
    writeThingChanges(writer, things);
    summary.addThings(things);
  } else if (things) {
    // Clearing takes the things from under every listing, so all of those come again.
    const removals = changes.filter(({ after }) => !after);
    writeWholeScope(writer, scope, [...removals, ...compareInventories(undefined, inventory)]);
    summary.addItems(things.store.things.all());
  } else writeWholeScope(writer, scope, changes);
}
