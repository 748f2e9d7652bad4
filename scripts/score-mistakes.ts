// `npx tsx scripts/score-mistakes.ts FILE.json [--all]`: the advice for each mistake in a file.
// It prints those whose advice misses its pattern or whose fix fails, or with --all each of them.
import { readMistakes, scoreMistake } from '../src/testing/mistakes.ts';

const [path, flag] = process.argv.slice(2);
const mistakes = readMistakes(path);
const indented = (text: string): string => text.replaceAll('\n', '\n         ');
let [helped, brokenFixes] = [0, 0];

for (const mistake of mistakes) {
  const { first, advice, isHelpful, fixed } = await scoreMistake(mistake);
  const { gives } = mistake;
  // Code that is meant to raise an error still does so once it is fixed, but gets no more advice.
  const isBroken = gives
    ? fixed?.answer !== gives
    : !!fixed?.answer.startsWith('!') && fixed.notes.length > 0;
  helped += Number(isHelpful);
  brokenFixes += Number(isBroken);
  if (isHelpful && !isBroken && flag !== '--all') continue;
  console.log(
    `${!isHelpful ? 'MISSED  ' : isBroken ? 'BAD FIX ' : 'ok      '} ${indented(mistake.code)}`,
  );
  console.log(`  answer ${first.answer}\n  advice ${indented(advice || '(none)')}`);
  if (fixed)
    console.log(`  fixed  ${fixed.answer}${gives && isBroken ? `, and not ${gives}` : ''}`);
  console.log();
}
console.log(`${helped} of ${mistakes.length} get helpful advice; ${brokenFixes} fixes fail.`);
