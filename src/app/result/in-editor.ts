import { useFiles } from '../state/files.ts';
import type { Run } from '../state/run.ts';

/** Ranges point into the text that ran, so they lead nowhere once that has been edited. */
export function useIsInEditor({ origin }: Run): boolean {
  return useFiles(
    ({ active }) => !!origin && active?.id === origin.fileId && active.text === origin.text,
  );
}
