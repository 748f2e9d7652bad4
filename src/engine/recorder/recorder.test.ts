import { describe, expect, test } from 'vitest';
import { errorKind } from '../../language/errors.ts';
import { encodeQuery } from '../../protocol/client.ts';
import { outcomeOf } from '../../protocol/outcome.ts';
import { PackageType } from '../../protocol/package.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { readCaseFiles } from '../../testing/case-files.ts';
import { takeSnapshot } from '../formats/records/snapshot.ts';
import { List, ThingSet } from '../model/containers.ts';
import { Thing } from '../model/thing.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';
import { isContainer, keep } from './kept.ts';
import { Recorder } from './recorder.ts';
import { Trace } from './trace.ts';

const UNLIMITED = { steps: Infinity, seconds: Infinity, megabytes: Infinity };
const WITNESSED_STEPS = 40;
const WITNESSED_SIZE = 30;

/** The same clock and the same random numbers for both engines. */
function repeatableHost() {
  let seed = 1;
  return {
    now: () => 1_800_000_000_000,
    random: () => (seed = (seed * 48271) % 2147483647) / 2 ** 31,
  };
}

const byKey = (pairs) => new Map(pairs.map(([key, value]) => [key, keep(value)]));

function liveContents(container) {
  if (container instanceof List) return byKey([...container.items.entries()]);
  if (container instanceof ThingSet) return byKey(container.things.map((thing) => [thing, thing]));
  return byKey(container.shape.keys.map((key, index) => [key, container.values[index]]));
}

const sizeOf = (container) => container.size ?? (container.items ?? container.values).length;

/** Copies what the running engine holds. It shares nothing with the recorder's way back in time. */
function witness(engine, scope) {
  const variables = engine.machine.visibleVariables();
  const containers = new Map();
  const pending = [...variables.values(), engine.findScope(scope).root];
  for (const value of pending) {
    if (!isContainer(value) || containers.has(value) || containers.size > WITNESSED_SIZE) continue;
    if (sizeOf(value) > WITNESSED_SIZE) continue;
    const contents = liveContents(value);
    const isThing = value instanceof Thing;
    containers.set(value, { contents, id: isThing ? value.id : 0, type: value.shape?.type?.name });
    pending.push(...contents.values());
  }
  return { variables: byKey([...variables]), containers };
}

/** Objects have to be the very same ones, which `toEqual` would not ask. */
function differs(a, b) {
  const isSame = (x, y) => Object.is(x, y) || (x?.text !== undefined && x.text === y?.text);
  return a.size !== b.size || [...a].some(([key, value]) => !isSame(value, b.get(key)));
}

function findUntruth(recording, trace, { variables, containers }, index) {
  const moment = recording.momentAt(index);
  const shown = new Map();
  for (let { call } = trace.steps[index]; call; call = call.caller) {
    for (const [name, timeline] of call.variables) {
      if (!shown.has(name) && timeline.at(index) !== undefined) shown.set(name, timeline.at(index));
    }
  }
  if (differs(variables, shown)) return 'the variables';
  for (const [container, { contents, id, type }] of containers) {
    const past = moment.contentsOf(container);
    const keys = past.firstKeys(Infinity);
    const label = moment.label(container);
    if (past.size !== contents.size) return `the size of ${label}`;
    if (differs(contents, byKey(keys.map((key) => [key, past.valueAt(key)])))) return label;
    for (const item of [...contents.values()].filter(isContainer)) {
      const key = past.keyOf(item);
      if (key !== undefined && contents.get(key) !== item) return `a place in ${label}`;
    }
    if (id !== (container instanceof Thing ? (moment.idOf(container) ?? 0) : 0))
      return `the id of ${label}`;
    if (type !== moment.typeOf(container)?.name) return `the type of ${label}`;
  }
  return undefined;
}

/** Records a query, and looks at the live engine at its first steps. */
async function recordWitnessed(recorder, engine, { scope, code }) {
  const { addStep } = Trace.prototype;
  const seen = new Map();
  let trace;
  Trace.prototype.addStep = function (step, collection) {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    trace = this;
    // At these two, the variables of the query are shown although no code of it runs.
    const isRunning = step.kind !== 'end' && step.kind !== 'wait';
    if (isRunning && this.now < WITNESSED_STEPS) seen.set(this.now, witness(engine, scope));
    addStep.call(this, step, collection);
  };
  try {
    const data = encodeQuery(scope, code);
    return { ...(await recorder.record(engine, { scope, code, data })), seen, trace };
  } finally {
    Trace.prototype.addStep = addStep;
  }
}

describe.each(readCaseFiles())('$name', ({ cases }) => {
  test('recorded runs answer and end as ordinary ones, and show what was there', async () => {
    for (const { title, steps } of cases) {
      const ordinary = new Engine(repeatableHost());
      const client = connectLocally(ordinary);
      const recorder = new Recorder(UNLIMITED);
      const perform = (work) => recorder.perform(work);
      const recorded = new Engine({ ...repeatableHost(), perform }, recorder);
      connectLocally(recorded);
      for (const step of steps) {
        const where = `${title}, line ${step.line}`;
        const { lastChangeId } = recorded;
        const { recording, reply, seen, trace } = await recordWitnessed(recorder, recorded, step);
        expect(answerOf(reply), where).toBe(step.answer);
        // The answers in the cases are those of ordinary runs, so only changes have to run twice.
        if (recorded.lastChangeId !== lastChangeId || needsChange(ordinary, step)) {
          await client.request(PackageType.query, encodeQuery(step.scope, step.code));
        }
        for (const [index, state] of seen) {
          const untruth = findUntruth(recording, trace, state, index);
          if (untruth) expect.fail(`${where}: step ${index} is wrong about ${untruth}`);
          if (index % 8 === 1) recording.view(index);
        }
        expect(recording.view(recording.summary.stepCount - 1).kind, where).toBe('end');
      }
      expect(asText(takeSnapshot(recorded)), title).toBe(asText(takeSnapshot(ordinary)));
      ordinary.close();
      recorded.close();
    }
  });
});

function asText(chunks) {
  return Buffer.concat(chunks).toString('latin1');
}

function answerOf(reply) {
  const { value, error } = outcomeOf(reply);
  return error ? `! ${errorKind(error.code) ?? error.code}` : `= ${renderWire(value)}`;
}

function needsChange(engine, { scope, code }) {
  try {
    return engine.needsChange(scope, code);
  } catch {
    // A bad scope or bad syntax: it does not run.
    return false;
  }
}
