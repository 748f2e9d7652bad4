// What an example's buttons do. Loaded on the first click.
import { watchPythonProgress } from '../modules/python/progress.ts';
import { encodeShareFragment } from '../storage/share-link.ts';
import { findEarlier, runFirst } from './continuing.ts';
import type { Example } from './example.ts';
import { forgetGroup, hasData, membersOf, runExample, skippedBefore } from './groups.ts';
import type { JobResult } from './job.ts';
import { addRemark, clearResult, showNote, showOffer, showResult } from './result-view.ts';
import { scopeOf } from './scripts.ts';

// This chunk is in assets/, one level below the playground.
const PLAYGROUND_URL = import.meta.url.replace(/[^/]+\/[^/]+$/, '');

const running = new Map<Example, AbortController>();

/** Advice is fetched at the page's first error. From then on, results get its warnings too. */
let hasAdvice = false;

async function advise(example: Example, result: JobResult, code: string): Promise<void> {
  if (!result.environment) return;
  const shown = example.result.lastChild;
  const advice = await import('./advice.ts').catch(() => undefined);
  hasAdvice ||= !!advice;
  // Another run, or Reset, may have come in between.
  if (shown?.isConnected) advice?.showAdvice(example, result, code);
}

/** Gives the work a signal, and turns Run into Stop for as long as it takes. */
async function whileStoppable(
  example: Example,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const label = example.runButton.firstChild!;
  running.set(example, controller);
  example.onRemoved = () => leave(example);
  example.frame.classList.add('used', 'running');
  label.textContent = 'Stop';
  const unwatch = watchPythonProgress((text) => text && showNote(example, text));
  try {
    await work(controller.signal);
  } catch (error) {
    if (controller.signal.reason !== 'reset') {
      showNote(example, controller.signal.aborted ? 'Stopped.' : (error as Error).message);
    }
  } finally {
    unwatch();
    running.delete(example);
    example.frame.classList.remove('running');
    label.textContent = 'Run';
  }
}

/** After navigation, nothing keeps running for an example that is gone. */
function leave(example: Example): void {
  // An element that is only moved is back by then.
  setTimeout(() => example.host.isConnected || running.get(example)?.abort());
}

/** Runs the example, or stops it if it is running. */
export async function run(example: Example): Promise<void> {
  if (running.has(example)) return running.get(example)!.abort();
  await whileStoppable(example, async (signal) => {
    const { code } = example;
    // Once the code is edited, the page's answer is no longer about it.
    const mode = code === example.original ? example.directives.mode : undefined;
    const documented = mode === 'json_response' ? example.findAnswer() : undefined;
    const main = { scope: scopeOf(example), code, mode, documented, wantsEnvironment: hasAdvice };
    const result = await runExample(example, main, signal);
    const wentWrong = result.mismatch !== undefined && !result.failedInSetup;
    const ranFirst = runFirst.get(example);
    const needed =
      wentWrong && !example.directives.group && !ranFirst
        ? await findEarlier(example, main, result, signal)
        : undefined;

    showResult(example, result, main);
    const range = code === example.code && !result.failedInSetup && result.error?.range;
    example.editor?.markError(range || null, result.error?.message);
    if (!needed) void advise(example, result, code);
    if (ranFirst) {
      const count =
        ranFirst.length === 1 ? 'an earlier example' : `${ranFirst.length} earlier examples`;
      addRemark(example, 'note', `Ran after ${count} on this page`);
    } else if (needed) {
      showOffer(example, 'This example continues earlier ones.', 'Run those first', () => {
        runFirst.set(example, needed);
        return run(example);
      });
    } else if (wentWrong && skippedBefore(example).length) {
      showOffer(example, 'This example continues earlier ones.', 'Start from the first', () =>
        runFromStart(example),
      );
    }
  });
}

async function runFromStart(example: Example): Promise<void> {
  startOver(example);
  for (const member of [...skippedBefore(example), example]) {
    if (!running.has(member)) await run(member);
  }
}

function startOver(example: Example): void {
  for (const member of membersOf(example)) running.get(member)?.abort('reset');
  forgetGroup(example);
}

/** Brings back the page's code, and empties the group's data. */
export function reset(example: Example): void {
  startOver(example);
  runFirst.delete(example);
  example.code = example.original;
  example.editor?.markError(null);
  clearResult(example);
  // Reset is about to hide, and would take the keyboard's place with it.
  example.runButton.focus();
  example.frame.classList.remove('used');
}

/** Sends `tab` to the playground, with the code and the data that it would run on here. */
export async function open(example: Example, tab: Window | null): Promise<void> {
  if (!tab) return showNote(example, 'The browser did not allow a new tab.');
  tab.opener = null;
  try {
    const signal = AbortSignal.timeout(60_000);
    const prepared = hasData(example) ? await runExample(example, undefined, signal) : undefined;
    if (prepared?.error)
      throw new Error(`The set-up of this example failed: ${prepared.error.message}`);
    const fragment = await encodeShareFragment({
      files: [{ name: 'example.ti', text: `${example.code}\n` }],
      active: 0,
      scope: scopeOf(example),
      data: prepared?.snapshot,
    });
    tab.location.replace(PLAYGROUND_URL + fragment);
  } catch (error) {
    tab.close();
    showNote(example, (error as Error).message);
  }
}
