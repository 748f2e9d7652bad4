// Runs .cases files on the engine and prints the wrong answers: tsx scripts/cases.ts [PATH...]
import { Engine, connectLocally } from '../src/engine/index.ts';
import { readCaseFiles } from '../src/testing/case-files.ts';
import { findWrongAnswer } from '../src/testing/cases.ts';

const targets = process.argv.slice(2);
for (const { name, cases } of readCaseFiles(targets.length ? targets : undefined)) {
  let passed = 0;
  for (const testCase of cases) {
    const engine = new Engine();
    const wrong = await findWrongAnswer(connectLocally(engine), testCase);
    engine.close();
    if (wrong === undefined) passed++;
    else console.log(`${name}: ${testCase.title}, ${wrong}`);
  }
  console.log(`${name}: ${passed} of ${cases.length}`);
  if (passed < cases.length) process.exitCode = 1;
}
