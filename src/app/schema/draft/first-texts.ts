import { useFiles } from '../../state/files.ts';

/** The text that each file had when this page first saw it, by its id. */
export const firstTexts = new Map<number, string>();

export function keepFirstTexts(): void {
  const keep = (): void => {
    for (const { id, text } of useFiles.getState().files) {
      if (!firstTexts.has(id)) firstTexts.set(id, text);
    }
  };
  keep();
  useFiles.subscribe(keep);
}
