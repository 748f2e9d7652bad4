// Watches an engine, and turns what its queries did into one record of what changed.
import { concatBytes } from '../../protocol/package.ts';
import type { ChangeSummary } from '../../protocol/playground.ts';
import type { Engine } from '../node/engine.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { compareDefinitions, listDefinitions, placeOf, scopesOf } from './definitions.ts';
import { writeDefinitions, type Listing } from './definitions.ts';
import { Op } from './format.ts';
import { RecordWriter } from './record-writer.ts';
import { root } from './scope-definitions.ts';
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
  definitions: Listing;
  things?: ThingJournal;
}

/** Make a new one after applying a record to the engine. */
export class Journal {
  private readonly engine: Engine;
  private baselines = new Map<Scope, Baseline>();
  private nextId: number;

  constructor(engine: Engine) {
    this.engine = engine;
    this.nextId = engine.nextId;
    for (const scope of scopesOf(engine)) {
      this.baselines.set(scope, watch(scope, listDefinitions(placeOf(engine, scope))));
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
      const place = placeOf(engine, scope);
      const baseline = this.baselines.get(scope);
      const definitions = listDefinitions(place, baseline?.definitions);
      summary.enter(place);
      writer.enter(scope);
      const opCount = writer.opCount;
      writeScope(writer, summary, scope, baseline, definitions);
      hasChanged ||= writer.opCount !== opCount;
      baselines.set(scope, watch(scope, definitions));
    }
    this.baselines = baselines;
    this.nextId = engine.nextId;
    if (!hasChanged) return undefined;
    return { record: concatBytes(writer.finish()), summary: summary.finish() };
  }
}

function watch(scope: Scope, definitions: Listing): Baseline {
  if (!(scope instanceof Collection)) return { definitions };
  return { definitions, things: (scope.store.observer = new ThingJournal(scope.store)) };
}

function writeScope(
  writer: RecordWriter,
  summary: SummaryBuilder,
  scope: Scope,
  baseline: Baseline | undefined,
  definitions: Listing,
): void {
  const changes = compareDefinitions(baseline?.definitions, definitions);
  const things = baseline?.things;
  if (baseline) summary.addDefinitions(changes);
  if (things?.isComplete && !changes.some(({ definition }) => definition === root)) {
    const { nextId } = things.store;
    if (nextId !== things.firstNewId) writer.op(Op.nextId).int(nextId);
    writeDefinitions(writer, changes);
    writeThingChanges(writer, things);
    summary.addThings(things);
  } else if (things) {
    // Clearing takes the things from under every definition, so all of those come again.
    const removals = changes.filter(({ after }) => !after);
    writeWholeScope(writer, scope, [...removals, ...compareDefinitions(undefined, definitions)]);
    summary.addItems(things.store.things.all());
  } else writeWholeScope(writer, scope, changes);
}
