// An example outside a group that goes on from earlier examples of its page.
import { canPrepare, findNeeded, mentioning } from '../examples/earlier.ts';
import type { Example } from './example.ts';
import type { Job, JobResult } from './job.ts';
import { pageOf, scopeOf, setupsOf } from './scripts.ts';
import { runJob } from './worker-pool.ts';

/** The reader waits for the trials, and an earlier example may be endless. */
const TRIAL_MILLISECONDS = 2000;

/** The earlier examples that the reader agreed to run first. They do so in each run, until Reset. */
export const runFirst = new WeakMap<Example, Example[]>();

export function jobAfter(earlier: Example[], example: Example, main: Job['main']): Job {
  return {
    earlier: earlier.flatMap((each) => [
      ...setupsOf(each),
      { scope: scopeOf(each), code: each.code },
    ]),
    setups: setupsOf(example),
    main,
  };
}

/** The earlier examples that would help a run that went wrong, if there are any. */
export async function findEarlier(
  example: Example,
  main: NonNullable<Job['main']>,
  { error }: JobResult,
  stop: AbortSignal,
): Promise<Example[] | undefined> {
  const page = pageOf(example);
  const earlier = page
    .slice(0, page.indexOf(example))
    .filter(({ directives }) => canPrepare(directives));
  const message = error?.message ?? '';
  const likely = mentioning(earlier, message);
  // A reader's own mistake should not wait for trials.
  if (error?.kind === 'syntax_err' || (main.code !== example.original && !likely.length)) return;

  const signal = AbortSignal.any([stop, AbortSignal.timeout(TRIAL_MILLISECONDS)]);
  try {
    return await findNeeded(earlier, message, async (choice) => {
      const tried = await runJob(jobAfter(choice, example, main), signal);
      return !tried.mismatch && !tried.failedInSetup;
    });
  } catch {
    stop.throwIfAborted();
    return likely.length ? likely : undefined;
  }
}
