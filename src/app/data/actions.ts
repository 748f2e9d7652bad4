// Each change is an ordinary run, so History lists it and Undo takes it back.
import { formatCount } from '../../base/counts.ts';
import { shorten } from '../../base/shorten.ts';
import type { Variables } from '../../protocol/client.ts';
import type { Outcome } from '../../protocol/outcome.ts';
import { checkFileSize, decodeText } from '../../storage/decode-text.ts';
import { planDeletion, removeFromCode, stillExists } from '../../tables/grid/deletion.ts';
import type { ExportFormat } from '../../tables/grid/export.ts';
import type { Collection } from '../../tables/grid/queries.ts';
import type { View } from '../../tables/grid/view.ts';
import { TABLE_EXTENSIONS, tableFormatOf } from '../../tables/import/formats.ts';
import type { Holder } from '../../tables/model/holders.ts';
import { messageOf, showNotice } from '../state/notices.ts';
import { confirm } from '../state/question.ts';
import { runCode } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { download, pickFiles } from '../ui/transfer.ts';
import { openDataDialog } from './dialogs.ts';
import { useData } from './open.ts';

/** On a real node it asks first, and gives undefined when the answer is no. */
export async function write(
  scope: string,
  code: string,
  vars?: Variables,
): Promise<Outcome | undefined> {
  const { remoteName } = useSession.getState();
  if (remoteName !== null) {
    const title = `Change ${scope} on ${remoteName}?`;
    const description = `A real node has no undo. This will run: ${shorten(code, 240)}`;
    if (!(await confirm({ title, description, confirm: 'Change it', danger: true })))
      return undefined;
  }
  const { outcome } = await runCode(code, { scope, vars });
  if (!outcome.error) useData.setState({ lastCode: code });
  return outcome;
}

/** From the list or set that is `shown`, or else from all that holds it. */
export async function deleteRow(collection: Collection, id: number, shown?: Holder): Promise<void> {
  const { code, places } = shown
    ? { code: removeFromCode(id, shown), places: 1 }
    : await planDeletion(collection, id);
  if (places > 1 && useSession.getState().remoteName === null) {
    const description = `It is held in ${formatCount(places, 'place')}, and goes from all of them: ${shorten(code, 240)}`;
    if (!(await confirm({ title: `Delete #${id}?`, description, confirm: 'Delete', danger: true })))
      return;
  }
  const outcome = await write(collection.scope, code);
  if (outcome?.error) throw outcome.error;
  if (outcome && (await stillExists(collection, id))) {
    showNotice({ message: `#${id} is taken out, but something else still holds it.` });
  }
}

export async function exportView(
  collection: Collection,
  view: View,
  name: string,
  format: ExportFormat,
  onProgress: (share: number) => void,
): Promise<void> {
  const { exportGrid } = await import('../../tables/grid/export.ts');
  const pieces = await exportGrid(collection, view, format, onProgress);
  download(
    `${name}.${format}`,
    new Blob(pieces),
    format === 'csv' ? 'text/csv' : 'application/json',
  );
}

export async function pickTable(): Promise<void> {
  const [file] = await pickFiles(`${TABLE_EXTENSIONS},.txt`);
  if (!file) return;
  try {
    checkFileSize(file.size);
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    const format =
      tableFormatOf(file.name, text) ?? (/\.json$/i.test(file.name) ? undefined : 'csv');
    if (!format)
      throw new Error('A table in JSON is an array of objects, or an object on each line.');
    await openDataDialog('table', { fileName: file.name, text, format });
  } catch (failure) {
    showNotice({ message: `${file.name} was not opened. ${messageOf(failure)}`, tone: 'error' });
  }
}
