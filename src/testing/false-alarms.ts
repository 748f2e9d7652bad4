import { diagnose } from '../analysis/check/diagnose.ts';
import type { Problem } from '../analysis/check/problems.ts';
import { loadEnvironment } from '../analysis/inference/load-environment.ts';
import { askForAnswer } from './cases.ts';
import { withEngine } from './editor.ts';

/** Runs queries one after another, and gives what the checker said of those that then succeeded. */
export function alarmsOnSuccess(
  steps: { code: string; scope: string }[],
): Promise<(Problem & { code: string })[]> {
  return withEngine('', async (client) => {
    const alarms = [];
    for (const step of steps) {
      const { code, scope } = step;
      const environment = await loadEnvironment(client, scope).catch(() => null);
      const problems = environment ? diagnose({ text: code, environment }) : [];
      const { answer } = await askForAnswer(client, step);
      if (answer.startsWith('=')) alarms.push(...problems.map((problem) => ({ ...problem, code })));
    }
    return alarms;
  });
}
