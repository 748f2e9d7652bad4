import { readJson, withoutIds } from '../../protocol/read-json.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { checkFileSize, decodeText } from '../../storage/decode-text.ts';
import { isDump } from '../../storage/export-file.ts';
import {
  decodeWorkspaceFile,
  isWorkspaceFile,
  WORKSPACE_EXTENSION,
} from '../../storage/workspace-file.ts';
import { tableFormatOf } from '../../tables/import/formats.ts';
import { openDataDialog } from '../data/dialogs.ts';
import { offerImport } from '../schema/transfer/offered-file.ts';
import { addFile } from '../state/files.ts';
import { showPanel } from '../state/layout.ts';
import { messageOf, showNotice } from '../state/notices.ts';
import { ask } from '../state/question.ts';
import { runCode } from '../state/run.ts';
import { currentSession, isCollectionScope, useSession } from '../state/session.ts';
import { createWorkspace } from '../state/workspace.ts';
import { nameProblem } from '../ui/name-problem.ts';

async function importJson(fileName: string, text: string): Promise<void> {
  const read = readJson(text, { forStoring: true });
  const data = withoutIds(read);
  const hadIds = data !== read;
  const { scope, remoteName } = useSession.getState();
  if (!isCollectionScope(scope))
    throw new Error('Data goes into a collection, so select one as the scope first.');
  const taken = (await (await currentSession()).client.query(scope, '.keys();')) as WireValue[];
  const name = await ask({
    title: `Import ${fileName}`,
    description:
      `The data is stored in ${scope}${remoteName === null ? '' : ` on ${remoteName}`}.` +
      (hadIds ? ' Its "#" ids are left out, and things get new ones.' : ''),
    confirm: 'Import',
    field: {
      label: 'Property',
      value: fileName
        .replace(/\.json$/i, '')
        .replace(/\W+/g, '_')
        .replace(/^(?=\d|$)/, '_'),
      problem: nameProblem,
      remark: (typed) =>
        taken.includes(typed) ? `This replaces what .${typed} holds now.` : undefined,
    },
  });
  if (!name) return;
  const { outcome } = await runCode(`.${name} = data; nil;`, { scope, vars: { data } });
  if (outcome.error) showPanel('result');
  else showNotice({ message: `${fileName} is now .${name} in ${scope}.`, tone: 'success' });
}

async function openFile(file: File): Promise<void> {
  const isWorkspace = file.name.toLowerCase().endsWith(WORKSPACE_EXTENSION);
  // A workspace may be any size that the playground could save.
  if (!isWorkspace) checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isWorkspace || isWorkspaceFile(bytes)) return createWorkspace(decodeWorkspaceFile(bytes));
  if (isDump(bytes)) return offerImport({ name: file.name, dump: bytes });
  const text = decodeText(bytes);
  const format = tableFormatOf(file.name, text);
  if (format) await openDataDialog('table', { fileName: file.name, text, format });
  else if (/\.json$/i.test(file.name)) await importJson(file.name, text);
  else addFile(file.name, text);
}

/** A script becomes a tab, a table or JSON data, a dump a collection, and a workspace file a new workspace. */
export async function openFiles(files: File[]): Promise<void> {
  for (const file of files) {
    await openFile(file).catch((failure) =>
      showNotice({ message: `${file.name} was not opened. ${messageOf(failure)}`, tone: 'error' }),
    );
  }
}
