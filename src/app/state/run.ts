import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { Variables } from '../../protocol/client.ts';
import { outcomeOf, type Outcome } from '../../protocol/outcome.ts';
import type { RunReport } from '../../protocol/playground.ts';
import { warningOf } from '../../protocol/warning.ts';
import { emptyReport, errorReply } from '../../worker/replies.ts';
import type { RunRequest, Session } from '../../worker/session.ts';
import { flushFiles } from './files.ts';
import { showPanel } from './layout.ts';
import { currentSession, onNodeEvent, refreshSoon, useSession } from './session.ts';

/** Where in a file the code of a run stood. */
export interface RunOrigin {
  fileId: number;
  /** The whole file at that moment. */
  text: string;
  offset: number;
}

/** What a run that was no plain Run shows in Result. */
export interface RunExtras {
  /** Above the outcome. */
  Note?: ComponentType<{ run: Run }>;
  /** The note says it all, unless the run failed. */
  hidesValue?: boolean;
}

export interface RunOptions extends RunExtras {
  /** Takes the place of the query. `origin` is the whole file that the report is of. */
  send?(session: Session, request: RunRequest): Promise<{ report: RunReport; origin: RunOrigin }>;
  /** The selected scope, unless given. */
  scope?: string;
  vars?: Variables;
  /** Keep nothing. Rejects on a real node. */
  preview?: boolean;
  origin?: RunOrigin;
}

export interface Run extends RunExtras {
  /** It went through `send`, so its code is not all that ran. */
  isIndirect?: boolean;
  request: RunRequest;
  report: RunReport;
  outcome: Outcome;
  preview: boolean;
  /** What the node warned of while it ran, `log()` output aside. */
  warnings: string[];
  origin?: RunOrigin;
}

interface RunState {
  /** `performance.now()` at the start of a slow task, or of the oldest run if that is slow. */
  busySince: number | null;
  last: Run | null;
  /** How many runs have ended on this page. */
  count: number;
}

/** A run that ends sooner than this never shows as running, so the toolbar does not flicker. */
const BUSY_DELAY = 120;

export const useRun = create<RunState>(() => ({ busySince: null, last: null, count: 0 }));

useSession.subscribe((now, before) => {
  if (before.session && now.session !== before.session) useRun.setState({ last: null });
  if (now.slowTask !== before.slowTask || now.session !== before.session) markBusy();
});

const going = new Set<{ since: number; stop(): void }>();

function markBusy(): void {
  const [oldest] = going;
  const { slowTask, remoteName } = useSession.getState();
  let busySince =
    oldest && performance.now() - oldest.since >= BUSY_DELAY / 2 ? oldest.since : null;
  if (slowTask && remoteName === null)
    busySince = slowTask.startedAt - Date.now() + performance.now();
  if (busySince !== useRun.getState().busySince) useRun.setState({ busySince });
}

/**
 * Runs code in the current session as the Run button does: it can be stopped, and Result, Changes
 * and History show it. A failed query resolves too; see `outcome.error`.
 */
export async function runCode(code: string, options: RunOptions = {}): Promise<Run> {
  const { scope = useSession.getState().scope, vars, preview = false, Note, hidesValue } = options;
  const request = { scope, code, vars };
  const entry = { since: performance.now(), stop() {} };
  const stopped = new Promise<[]>((resolve) => (entry.stop = () => resolve([])));
  going.add(entry);
  const timer = setTimeout(markBusy, BUSY_DELAY);
  const warnings: string[] = [];
  const stopListening = onNodeEvent((event) => {
    const warning = warningOf(event);
    if (warning && !warning.isLog && !warnings.includes(warning.text)) warnings.push(warning.text);
  });
  try {
    // Stop can come before the run has reached a session, which then knows nothing to stop.
    const [session] = await Promise.race([Promise.all([currentSession(), flushFiles()]), stopped]);
    const sent = session && (await options.send?.(session, request));
    const report = !session
      ? emptyReport(errorReply('cancelled_err', 'the run was stopped'))
      : (sent?.report ??
        (await (preview ? session.playground?.preview(request) : session.run(request))));
    const { origin } = sent ?? options;
    if (sent) request.code = sent.origin.text;
    if (!report) throw new Error('A real node cannot preview a query.');
    const run = {
      request,
      report,
      outcome: outcomeOf(report.reply),
      preview,
      warnings,
      origin,
      Note,
      hidesValue,
      isIndirect: !!sent,
    };
    if (session && session !== useSession.getState().session) return run;
    useRun.setState(({ count }) => ({ last: run, count: count + 1 }));
    // Whoever watches Changes or Schema keeps that view, for as long as runs give it something to show.
    if (origin && (run.outcome.error || report.total === 0)) showPanel('result');
    // A real node does not tell whether a query changed anything.
    if (!session?.playground) refreshSoon();
    return run;
  } finally {
    stopListening();
    clearTimeout(timer);
    going.delete(entry);
    markBusy();
  }
}

export async function stopRunning(): Promise<void> {
  for (const run of going) run.stop();
  await useSession.getState().session?.stop();
  refreshSoon();
}
