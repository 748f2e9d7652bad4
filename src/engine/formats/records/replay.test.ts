import { describe, expect, test } from 'vitest';
import { readCaseFiles } from '../../../testing/case-files.ts';
import { askForAnswer } from '../../../testing/cases.ts';
import { describeState } from '../../../testing/describe-state.ts';
import { Engine } from '../../node/engine.ts';
import { connectLocally } from '../../node/local-client.ts';
import { restoreSnapshot } from '../../node/restore.ts';
import { applyRecord } from './apply.ts';
import { Journal } from './journal.ts';
import { takeSnapshot } from './snapshot.ts';

function fromSnapshot(engine) {
  return restoreSnapshot(takeSnapshot(engine));
}

function fromLog(_, base, records) {
  const engine = restoreSnapshot(base);
  for (const record of records) applyRecord(engine, [record]);
  engine.refresh();
  return engine;
}

async function replay(steps, reopen) {
  let engine = new Engine();
  const base = takeSnapshot(engine);
  const records = [];
  for (const step of steps) {
    const journal = new Journal(engine);
    const { answer } = await askForAnswer(connectLocally(engine), step);
    expect(answer, `${reopen.name}, line ${step.line}`).toBe(step.answer);
    const recorded = journal.take();
    if (recorded) records.push(recorded.record);

    const reopened = reopen(engine, base, records);
    // No later query asks about the last change, so compare the whole state there.
    if (step === steps.at(-1) && records.length) {
      expect(await describeState(reopened)).toEqual(await describeState(engine));
    }
    // These are not stored, since they also start again when a real node does.
    reopened.counters = engine.counters;
    reopened.logLevel = engine.logLevel;
    engine.close();
    engine = reopened;
  }
  engine.close();
}

describe.each(readCaseFiles())('$name, reopened after each query', ({ cases }) => {
  test.each(cases)('$title', async ({ steps }) => {
    await replay(steps, fromSnapshot);
    await replay(steps, fromLog);
  });
});
