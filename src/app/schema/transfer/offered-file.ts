import type { ExportFile } from '../../../storage/export-file.ts';
import { awaitDialog } from '../../state/layout.ts';

export type NamedExport = ExportFile & { name: string };

/** What the import dialog starts with, when a file that was dropped or opened led to it. */
export let offeredFile: NamedExport | undefined;

/** Opens the import dialog on this file. Resolves when it closes, so that the next file can follow. */
export async function offerImport(file: NamedExport): Promise<void> {
  offeredFile = file;
  await awaitDialog('import-collection');
  offeredFile = undefined;
}
