// Apply schema: reads the files, plans, rehearses, and then applies or asks.
import { propose } from '../../../evolution/apply/propose.ts';
import { needsDecision } from '../../../evolution/apply/stakes.ts';
import { readFullSchema } from '../../../evolution/model/full-schema.ts';
import type { Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import { definesNothing } from '../../../evolution/wanted/defined.ts';
import { PackageType } from '../../../protocol/package.ts';
import { encodeWire } from '../../../protocol/wire-value.ts';
import { emptyReport } from '../../../worker/replies.ts';
import type { Session } from '../../../worker/session.ts';
import { markRun } from '../../code/run-editor.ts';
import { selectFile } from '../../state/files.ts';
import { openDialog } from '../../state/layout.ts';
import { dismissNotice, showNotice, type Notice } from '../../state/notices.ts';
import { runCode } from '../../state/run.ts';
import { currentSession, useSession } from '../../state/session.ts';
import { readFiles, type FileProblem } from '../draft/read-files.ts';
import { copierOf, startRehearsal } from '../rehearsal/copies.ts';
import { commit, scriptOf, type Proposal } from './commit.tsx';

const SLOW_REHEARSAL_MS = 2000;

/** What the dialog asks about. */
export const undecided: { current?: Proposal } = {};

let isApplying = false;

export async function applySchema(): Promise<void> {
  if (isApplying) return;
  isApplying = true;
  try {
    await apply(await currentSession(), useSession.getState().scope);
  } finally {
    isApplying = false;
  }
}

async function apply(session: Session, scope: string): Promise<void> {
  const stored = await readFullSchema(session.client, scope);
  const draft = await readFiles(stored);
  if ('error' in draft) return showProblem(draft);
  if (definesNothing(draft.defined.schema)) {
    return showNotice({ message: 'This file defines no type, enum or procedure.' });
  }

  const situation = { ...draft, stored };
  const proposal: Proposal = {
    ...situation,
    scope,
    ...(await propose(session.client, scope, situation)),
  };
  const { plan, stakes } = proposal;
  const script = scriptOf(plan);
  if (script && session.playground) {
    proposal.rehearsal = await rehearseWithNotice(session, scope, script);
    if (!proposal.rehearsal) return;
  }
  if (session !== useSession.getState().session) return;

  const { rehearsal } = proposal;
  if (!script || (rehearsal && !needsDecision(stored, plan, stakes, rehearsal)))
    return commit(proposal, plan, rehearsal);
  undecided.current = proposal;
  openDialog('apply-schema');
}

/** As a failed run, so that it gets its excerpt and advice in Result. */
async function showProblem({ file, error }: FileProblem): Promise<void> {
  const report = emptyReport({ pid: 0, type: PackageType.error, data: encodeWire(error) });
  const origin = { fileId: file.id, text: file.text, offset: 0 };
  selectFile(file.id);
  await markRun(await runCode(file.text, { send: async () => ({ report, origin }) }));
}

/** Undefined when the user gives up on it. */
function rehearseWithNotice(
  session: Session,
  scope: string,
  script: string,
): Promise<Rehearsal | undefined> {
  const { ended, cancel } = startRehearsal(copierOf(session, scope), scope, script);
  const notice: Notice = {
    message: 'Rehearsing the change on a copy of the data…',
    action: { label: 'Cancel', run: cancel },
  };
  const timer = setTimeout(showNotice, SLOW_REHEARSAL_MS, notice);
  return ended.finally(() => {
    clearTimeout(timer);
    dismissNotice(notice);
  });
}
