import { describe, expect, test } from 'vitest';
import { readCaseFiles } from '../../testing/case-files.ts';
import { findWrongAnswer } from '../../testing/cases.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

describe.each(readCaseFiles())('$name', ({ cases }) => {
  test.each(cases)('$title', async (testCase) => {
    const engine = new Engine();
    const wrong = await findWrongAnswer(connectLocally(engine), testCase);
    engine.close();
    expect(wrong).toBeUndefined();
  });
});
