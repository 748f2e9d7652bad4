import { startTransition, useEffect, useState } from 'react';
import type { Schema } from '../../../language/schema.ts';
import { useFiles } from '../../state/files.ts';
import { messageOf } from '../../state/notices.ts';
import { readFiles, type FileProblem, type FilesDraft } from './read-files.ts';

const TYPING_PAUSE = 40;

export interface DraftState {
  /** The last one that could be read. */
  draft?: FilesDraft;
  /** Why the text as it is now could not. */
  trouble?: FileProblem | string;
}

/** The definitions in the open file and the set-up files, as they are typed. */
export function useDraft(stored: Schema | undefined): DraftState {
  const [state, setState] = useState<DraftState & { fileId?: number }>({});
  useEffect(() => {
    if (!stored) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let [isWanted, isReading, isStale] = [true, false, false];

    // One read at a time, so that slow definitions do not pile up behind the keys.
    async function read(): Promise<void> {
      isStale = isReading;
      if (isReading) return;
      isReading = true;
      const fileId = useFiles.getState().active?.id;
      const found = await readFiles(stored!).catch(messageOf);
      isReading = false;
      if (!isWanted) return;
      startTransition(() =>
        setState((last) =>
          typeof found === 'string' || 'error' in found
            ? { fileId, trouble: found, draft: last.fileId === fileId ? last.draft : undefined }
            : { fileId, draft: found },
        ),
      );
      if (isStale) void read();
    }

    void read();
    const unsubscribe = useFiles.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(read, TYPING_PAUSE);
    });
    return () => {
      isWanted = false;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [stored]);
  return state;
}
