import { useCallback, useState, type ReactElement } from 'react';
import { collectionName, exportDump, importDump, openDump } from '../schema/transfer/collection.ts';
import { CollectionNameField, TasksField } from '../schema/transfer/ImportFields.tsx';
import { useAttempt } from '../schema/transfer/use-attempt.tsx';
import { closeDialog } from '../state/layout.ts';
import { showNotice } from '../state/notices.ts';
import { currentSession, refreshSoon, setScope, useLive, useSession } from '../state/session.ts';
import { createWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';

/** Opens the copy as a workspace, which ends the connection. */
async function copyFromNode(scope: string, withTasks: boolean): Promise<void> {
  const { remoteName } = useSession.getState();
  const { client } = await currentSession();
  const copy = await openDump(await exportDump(client, scope), scope, withTasks);
  const snapshot = await copy.playground!.snapshot().finally(() => copy.close());
  const files = [{ name: 'main.ti', text: 'root();\n' }];
  await createWorkspace({
    name: `${collectionName(scope)} from ${remoteName}`,
    files,
    snapshot,
    scope,
  });
  showNotice({
    tone: 'success',
    message: `Copied ${scope} into this workspace, and disconnected.`,
  });
}

async function copyToNode(source: string, name: string, withTasks: boolean): Promise<void> {
  const { local, remoteName } = useSession.getState();
  const { client } = await currentSession();
  const scope = await importDump(client, name, await exportDump(local!.client, source), withTasks);
  setScope(scope);
  refreshSoon();
  showNotice({ tone: 'success', message: `Copied ${source} to ${scope} on ${remoteName}.` });
}

export default function CopyDialog(): ReactElement {
  const { local, collections, scope, remoteName } = useSession();
  const listLocal = useCallback(async () => {
    const code = "collections_info().map(|info| '//' + info.load().name);";
    return (await local?.client.query('@thingsdb', code)) as string[] | undefined;
  }, [local]);
  const localCollections = useLive(listLocal).data ?? [];
  const [isUpload, setUpload] = useState(false);
  const [chosen, setChosen] = useState(scope);
  const [typedName, setTypedName] = useState<string>();
  const [withTasks, setWithTasks] = useState(false);
  const { attempt, isBusy, failureNote } = useAttempt();

  const sources = isUpload ? localCollections : collections;
  const source = sources.includes(chosen) ? chosen : sources.at(0);
  const name = typedName ?? collectionName(source ?? '');

  async function copy(from: string): Promise<void> {
    await (isUpload ? copyToNode(from, name, withTasks) : copyFromNode(from, withTasks));
    closeDialog();
  }

  return (
    <Dialog
      title="Copy a collection"
      description="With its schema, procedures, data and ids."
      onSubmit={() => source && attempt(() => copy(source))}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={isBusy || !source}>
            {isBusy ? 'Copying…' : 'Copy'}
          </Button>
        </>
      }
    >
      <div className="field" role="radiogroup" aria-label="Direction">
        {[false, true].map((uploads) => (
          <label key={String(uploads)} className="row">
            <input
              type="radio"
              name="direction"
              checked={isUpload === uploads}
              onChange={() => setUpload(uploads)}
            />
            {uploads
              ? `From this workspace to ${remoteName}`
              : `From ${remoteName} into a new workspace`}
          </label>
        ))}
      </div>
      <label className="field">
        Collection to copy
        <select value={source} onChange={(event) => setChosen(event.target.value)}>
          {sources.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      </label>
      {isUpload && <CollectionNameField value={name} onChange={setTypedName} />}
      <TasksField value={withTasks} onChange={setWithTasks} />
      {failureNote}
    </Dialog>
  );
}
