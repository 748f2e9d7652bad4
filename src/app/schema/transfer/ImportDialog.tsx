import { FileUp } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../../base/counts.ts';
import { checkFileSize } from '../../../storage/decode-text.ts';
import { readExportFile, type ExportFile } from '../../../storage/export-file.ts';
import { closeDialog, showPanel } from '../../state/layout.ts';
import { showNotice } from '../../state/notices.ts';
import { runCode } from '../../state/run.ts';
import { currentSession, setScope, useSession } from '../../state/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { pickFiles } from '../../ui/transfer.ts';
import { CodeView } from '../parts/CodeView.tsx';
import { CollectionNameField, TasksField } from './ImportFields.tsx';
import { importQuery, intoEmptyCollection } from './collection.ts';
import { offeredFile } from './offered-file.ts';
import { useAttempt } from './use-attempt.tsx';

function collectionNameFor(fileName: string): string {
  return fileName
    .split('.')[0]
    .replace(/\W+/g, '_')
    .replace(/^(?=\d)/, '_');
}

export default function ImportDialog(): ReactElement {
  const remoteName = useSession((state) => state.remoteName);
  const [file, setFile] = useState(offeredFile);
  const [name, setName] = useState(collectionNameFor(offeredFile?.name ?? ''));
  const [withTasks, setWithTasks] = useState(false);
  const { attempt, isBusy, failureNote } = useAttempt();

  async function choose(): Promise<void> {
    const [picked] = await pickFiles('');
    if (!picked) return;
    setFile(undefined);
    checkFileSize(picked.size);
    setFile({ ...readExportFile(new Uint8Array(await picked.arrayBuffer())), name: picked.name });
    setName(collectionNameFor(picked.name));
  }

  async function importFile(chosen: ExportFile): Promise<void> {
    const { client } = await currentSession();
    const scope = await intoEmptyCollection(client, name, async (scope) => {
      const { outcome } = await (chosen.code === undefined
        ? runCode(importQuery(withTasks), { scope, vars: { dump: chosen.dump } })
        : runCode(chosen.code, { scope }));
      if (outcome.error) throw outcome.error;
    });
    setScope(scope);
    showPanel('schema');
    closeDialog();
    showNotice({ tone: 'success', message: `Imported into ${scope}.` });
  }

  return (
    <Dialog
      title="Import from ThingsDB"
      description="A dump from export({dump: true}), or the schema script from export()."
      className="schema-dialog"
      onSubmit={() => file && attempt(() => importFile(file))}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!file || isBusy}>
            {remoteName === null ? 'Import' : `Import on ${remoteName}`}
          </Button>
        </>
      }
    >
      <div className="row">
        <Button icon={FileUp} onClick={() => attempt(choose)}>
          Choose a file
        </Button>
        {file && (
          <span className="truncate">
            {file.name}{' '}
            <span className="muted">
              {file.code === undefined
                ? `a dump of ${formatCount(file.dump.length, 'byte')}`
                : 'a schema script'}
            </span>
          </span>
        )}
      </div>
      {file?.code && <CodeView label="Script to import" code={file.code} />}
      {file && <CollectionNameField value={name} onChange={setName} />}
      {file && !file.code && <TasksField value={withTasks} onChange={setWithTasks} />}
      {failureNote}
    </Dialog>
  );
}
