import { CircleCheck, Copy, Download, FilePlus, Milestone, TriangleAlert } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { writeMigration, writeSchema } from '../../../evolution/migration/migration.ts';
import type { Progress } from '../../../evolution/migration/recorder.ts';
import { readFullSchema } from '../../../evolution/model/full-schema.ts';
import { fingerprint } from '../../../language/schema.ts';
import { openLocalSession } from '../../../worker/local-session.ts';
import { addFile } from '../../state/files.ts';
import { closeDialog } from '../../state/layout.ts';
import { messageOf, showFailure, showNotice } from '../../state/notices.ts';
import { DEFAULT_SCOPE, useLive, useSession } from '../../state/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { copyText, download } from '../../ui/transfer.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { currentRecorder } from './recording.ts';

const FILE_NAME = 'migration.ti';
const dateAndTime = new Intl.DateTimeFormat('en', {
  dateStyle: 'medium',
  timeStyle: 'short',
  hourCycle: 'h23',
});

/** Runs the script on an empty collection that has the checkpoint's schema, and shows how that went. */
function TrialRun({ code, progress }: { code: string; progress: Progress }): ReactElement {
  const [trouble, setTrouble] = useState<string | null>();
  const setup = writeSchema(progress.checkpoint);
  const wanted = fingerprint(progress.now);
  useEffect(() => {
    let isWanted = true;
    const opening = openLocalSession({ memory: true });
    opening
      .then(async ({ client }) => {
        await client.query(DEFAULT_SCOPE, `${setup} nil;`);
        await client.query(DEFAULT_SCOPE, `${code} nil;`);
        const arrived = fingerprint(await readFullSchema(client, DEFAULT_SCOPE));
        return arrived === wanted ? null : 'It arrives at another schema than today’s.';
      })
      .catch(messageOf)
      .then((found) => isWanted && setTrouble(found));
    return () => {
      isWanted = false;
      opening.then(
        (session) => session.close(),
        () => {},
      );
    };
  }, [setup, code, wanted]);

  if (trouble === undefined) return <p className="schema-note muted">Trying the script…</p>;
  return trouble === null ? (
    <p className="schema-note tone-success">
      <CircleCheck /> Tried without data: it takes the checkpoint to today’s schema.
    </p>
  ) : (
    <p className="schema-note tone-error">
      <TriangleAlert /> Tried without data, the script failed. Check what its callbacks and
      conditions rely on. {trouble}
    </p>
  );
}

export default function MigrationDialog(): ReactElement {
  const scope = useSession((state) => state.scope);
  const isRemote = useSession((state) => state.remoteName !== null);
  const load = useCallback(async () => {
    const progress = await (await currentRecorder())?.progress(scope);
    return progress
      ? { progress, ...writeMigration(progress.checkpoint, progress.steps, progress.now) }
      : null;
  }, [scope]);
  const { data, failure } = useLive(load);
  const [isConfirming, setConfirming] = useState(false);

  async function setCheckpoint(action: 'mark' | 'unmark'): Promise<void> {
    await (await currentRecorder())?.[action](scope);
    closeDialog();
    showNotice({
      tone: 'success',
      message: `Checkpoint ${action === 'mark' ? 'marked for' : 'removed from'} ${scope}.`,
    });
  }
  const mark = (): void => void setCheckpoint('mark').catch(showFailure);

  function body(): ReactNode {
    if (isRemote)
      return (
        <p>
          Checkpoints belong to a workspace. Copy this collection into one, and design the change
          there.
        </p>
      );
    if (failure)
      return (
        <p role="alert" className="schema-note tone-error">
          The checkpoint could not be read. {failure}
        </p>
      );
    if (data === undefined) return <p className="muted">Loading…</p>;
    if (data === null) {
      return (
        <p>
          Mark a checkpoint while the schema is the one that your cluster has. Then change it
          freely, in the diagram or the editor, and come back for the script that makes the same
          change there.
        </p>
      );
    }
    if (!data.code) return <p>The schema has not changed since the checkpoint.</p>;
    return (
      <>
        <CodeView label="Migration script" code={data.code} />
        {data.warnings.length > 0 && (
          <div className="schema-note tone-warning">
            <TriangleAlert />
            <ul aria-label="Warnings">
              {data.warnings.map((warning, index) => (
                <li key={index}>{warning}</li>
              ))}
            </ul>
          </div>
        )}
        <TrialRun key={data.code} code={data.code} progress={data.progress} />
      </>
    );
  }

  function actions(): ReactNode {
    if (isRemote || (data === undefined && !failure)) return null;
    if (!data)
      return (
        <Button variant="primary" icon={Milestone} onClick={mark}>
          Mark checkpoint
        </Button>
      );
    const { code } = data;
    if (!code)
      return (
        <Button onClick={() => void setCheckpoint('unmark').catch(showFailure)}>
          Remove checkpoint
        </Button>
      );
    if (isConfirming) {
      return (
        <>
          <span className="spacer">This script cannot be made again afterwards.</span>
          <Button autoFocus onClick={() => setConfirming(false)}>
            Cancel
          </Button>
          <Button variant="danger" onClick={mark}>
            Move checkpoint
          </Button>
        </>
      );
    }
    const keepAsFile = (): void => {
      addFile(FILE_NAME, code);
      closeDialog();
    };
    return (
      <>
        <Button icon={Milestone} onClick={() => setConfirming(true)}>
          Move checkpoint to now
        </Button>
        <span className="spacer" />
        <Button icon={Copy} onClick={() => void copyText(code)}>
          Copy
        </Button>
        <Button icon={Download} onClick={() => download(FILE_NAME, code, 'text/plain')}>
          Download
        </Button>
        <Button variant="primary" icon={FilePlus} onClick={keepAsFile}>
          Keep as a file
        </Button>
      </>
    );
  }

  return (
    <Dialog
      wide={!!data?.code}
      title={`Migration of ${scope}`}
      description={
        data && `From the checkpoint of ${dateAndTime.format(data.progress.markedAt)} to now.`
      }
      actions={actions()}
    >
      {body()}
    </Dialog>
  );
}
