import type { ExportFile } from '../../../storage/export-file.ts';
import { useLayout, openDialog } from '../../state/layout.ts';

export type NamedExport = ExportFile & { name: string };

/** What the import dialog starts with, when a file that was dropped or opened led to it. */
export let offeredFile: NamedExport | undefined;

/** Opens the import dialog on this file. Resolves when it closes, so that the next file can follow. */
export function offerImport(file: NamedExport): Promise<void> {
  offeredFile = file;
  openDialog('import-collection');
  return new Promise((resolve) => {
    const unsubscribe = useLayout.subscribe(({ dialog }) => {
      if (dialog === 'import-collection') return;
      unsubscribe();
      offeredFile = undefined;
      // After the dialog has left the screen, or the next one would keep its state.
      setTimeout(resolve);
    });
  });
}
