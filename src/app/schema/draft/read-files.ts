// Reads the files' definitions in a worker, so that typing never waits for them.
import { wrap, type Remote } from 'comlink';
import workerUrl from './draft-worker.ts?worker&url';
import type { Draft, DraftRequest, readDraft } from '../../../evolution/wanted/draft.ts';
import type { ErrorBody } from '../../../language/errors.ts';
import { EMPTY_SCHEMA, type Schema } from '../../../language/schema.ts';
import type { WorkspaceFile } from '../../../storage/workspace-files.ts';
import { readArguments } from '../../code/arguments.ts';
import { useFiles } from '../../state/files.ts';
import { firstTexts } from './first-texts.ts';
import { claimHistoryOf } from './memory.ts';
import { mayDefine, sourceFiles } from './sources.ts';

/** The step budget ends loops long before this. It is for a single step, such as a slow regex. */
const TIME_LIMIT_S = 20;

export interface FileProblem {
  file: WorkspaceFile;
  error: ErrorBody;
}

export interface FilesDraft extends Draft {
  files: WorkspaceFile[];
}

let running: { worker: Worker; read: Remote<typeof readDraft> } | undefined;

function askWorker(request: DraftRequest): ReturnType<typeof readDraft> {
  if (!running) {
    const worker = new Worker(workerUrl, { type: 'module' });
    running = { worker, read: wrap(worker) };
  }
  const { worker, read } = running;
  return new Promise((resolve, reject) => {
    const giveUp = (message: string): void => {
      worker.terminate();
      if (running?.worker === worker) running = undefined;
      reject(new Error(message));
    };
    worker.onerror = () => giveUp('The reader of definitions could not be loaded.');
    const timer = setTimeout(
      giveUp,
      TIME_LIMIT_S * 1000,
      `Definitions may take ${TIME_LIMIT_S} seconds at most.`,
    );
    read(request)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

export async function readFiles(stored: Schema): Promise<FilesDraft | FileProblem> {
  const { files: all, args } = useFiles.getState();
  const sources = sourceFiles();
  const files = sources.filter(mayDefine);
  const hasData = sources.some((file) => !files.includes(file) && file.text.trim());
  if (!files.length) {
    return { files, claims: [], defined: { schema: EMPTY_SCHEMA, hasData, callbacks: new Map() } };
  }
  const draft = await askWorker({
    files: files.map(({ id, text }) => ({
      text,
      history: claimHistoryOf(id),
      firstText: firstTexts.get(id) ?? '',
    })),
    otherTexts: all
      .filter((file) => !files.includes(file) && mayDefine(file))
      .map(({ text }) => text),
    stored,
    vars: readArguments(args).vars,
  });
  if ('defined' in draft) {
    return {
      ...draft,
      files,
      defined: { ...draft.defined, hasData: hasData || draft.defined.hasData },
    };
  }
  return { file: files[draft.file], error: draft.error };
}
