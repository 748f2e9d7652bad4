// Connects a recorder to the open workspace.
import { memoryJournals } from '../../../evolution/migration/journal-store.ts';
import type { EndedRun } from '../../../evolution/migration/kept-code.ts';
import { Recorder } from '../../../evolution/migration/recorder.ts';
import { ThingsDBError } from '../../../protocol/thingsdb-error.ts';
import type { Session } from '../../../worker/session.ts';
import { messageOf, showFailure, showNotice } from '../../state/notices.ts';
import { useRun } from '../../state/run.ts';
import { useSession } from '../../state/session.ts';
import { storedWorkspaces, useWorkspace } from '../../state/workspace.ts';
import { keepFirstTexts } from '../draft/first-texts.ts';
import { removeJournalsOf, storedJournals } from './stored-journals.ts';

const recorders = new WeakMap<Session, Promise<Recorder>>();

/** Undefined while no workspace is open, and while a real node is swapped in. */
export function currentRecorder(): Promise<Recorder> | undefined {
  const { session } = useSession.getState();
  const { current } = useWorkspace.getState();
  const playground = session?.playground;
  if (!playground || !current) return undefined;
  if (!recorders.has(session)) {
    const recorder = storedWorkspaces().then(({ fault }) => {
      const journals = fault || current.scratch ? memoryJournals() : storedJournals(current.id);
      return new Recorder(session.client, () => playground.history(), journals);
    });
    recorders.set(session, recorder);
  }
  return recorders.get(session);
}

function notice(run?: EndedRun): void {
  currentRecorder()
    ?.then((recorder) => recorder.notice(run))
    .catch((failure) => {
      // A query that Stop cut short is asked again after the refresh that follows.
      if (!run || failure instanceof ThingsDBError) return;
      showNotice({
        tone: 'error',
        message: `This run could not be added to the migration. ${messageOf(failure)}`,
      });
    });
}

export function startRecording(): void {
  useRun.subscribe(({ last }, before) => {
    if (!last || last === before.last || last.preview) return;
    const { error } = last.outcome;
    if (last.isIndirect) return notice();
    if (last.origin && /_(type|enum|procedure)\(/.test(last.request.code)) {
      import('../draft/memory.ts').then(({ rememberRun }) => rememberRun(last), showFailure);
    }
    // A stopped run leaves no trace.
    if (error?.kind !== 'cancelled_err') notice({ ...last.request, error: error?.body });
  });
  useSession.subscribe((now, before) => now.dataVersion !== before.dataVersion && notice());
  useWorkspace.subscribe(({ stored }, before) => {
    const deleted = before.stored.filter(({ id }) => !stored.some((other) => other.id === id));
    // A journal that stays behind only takes up room.
    for (const { id } of deleted) removeJournalsOf(id).catch(() => {});
  });
  keepFirstTexts();
  notice();
}
