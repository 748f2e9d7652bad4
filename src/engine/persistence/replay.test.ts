import { describe, expect, test } from 'vitest';
import { readCaseFiles } from '../../../scripts/case-files.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';
import { askForAnswer } from '../testing/cases.ts';
import { applyRecord } from './apply.ts';
import { Journal } from './journal.ts';
import { restoreSnapshot, takeSnapshot } from './snapshot.ts';

async function answersOf(steps, reopen) {
  let engine = new Engine();
  const base = takeSnapshot(engine);
  const records = [];
  const answers = [];
  for (const step of steps) {
    const journal = new Journal(engine);
    answers.push((await askForAnswer(connectLocally(engine), step)).answer);
    records.push(journal.take()?.record);
    const next = reopen(engine, base, records.filter(Boolean));
    if (next !== engine) engine.close();
    engine = next;
  }
  engine.close();
  return answers;
}

const fromSnapshot = (engine) => restoreSnapshot(takeSnapshot(engine));

function fromLog(_, base, records) {
  const engine = restoreSnapshot(base);
  for (const record of records) applyRecord(engine, [record]);
  return engine;
}

describe.each(readCaseFiles())('$name, reopened between queries', ({ cases }) => {
  test.each(cases.filter(({ steps }) => steps.length > 1))('$title', async ({ steps }) => {
    const expected = await answersOf(steps, (engine) => engine);
    expect(await answersOf(steps, fromSnapshot)).toEqual(expected);
    expect(await answersOf(steps, fromLog)).toEqual(expected);
  });
});
