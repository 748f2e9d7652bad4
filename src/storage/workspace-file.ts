// A workspace as one file: the word THINGSQL, then one sealed value.
import { byteStringToBytes } from '../base/byte-string.ts';
import { concatBytes } from '../protocol/package.ts';
import { sealValue, unsealValue } from './envelope.ts';
import { StorageError, toStorageError } from './faults.ts';

export const WORKSPACE_EXTENSION = '.thingsql';
const SIGNATURE = byteStringToBytes('THINGSQL\0');

export interface WorkspaceContent {
  name: string;
  files: readonly { name: string; text: string; setUp?: number }[];
  /** From `Playground.snapshot()`. Without it, the workspace starts as a fresh node. */
  snapshot?: Uint8Array;
}

export function encodeWorkspaceFile({
  name,
  files,
  snapshot,
}: WorkspaceContent): Uint8Array<ArrayBuffer> {
  const content = {
    name,
    files: files.map(({ name, text, setUp }) => ({ name, text, ...(setUp && { setUp }) })),
    snapshot,
  };
  return concatBytes([SIGNATURE, sealValue(content)]) as Uint8Array<ArrayBuffer>;
}

export function isWorkspaceFile(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

/** Throws a StorageError whose message is a sentence for the user. */
export function decodeWorkspaceFile(bytes: Uint8Array): WorkspaceContent {
  if (!isWorkspaceFile(bytes)) throw new StorageError('damaged', 'This is not a workspace file.');
  try {
    const content = unsealValue<WorkspaceContent | null>(bytes.subarray(SIGNATURE.length));
    if (isContent(content)) return content;
  } catch (error) {
    if (toStorageError(error).fault.kind === 'newer-version') {
      const message = 'A newer version of the playground saved this file. Reload to update.';
      throw new StorageError('newer-version', message);
    }
  }
  throw new StorageError('damaged', 'This workspace file is damaged or incomplete.');
}

function isContent(content: WorkspaceContent | null): content is WorkspaceContent {
  return (
    typeof content?.name === 'string' &&
    Array.isArray(content.files) &&
    content.files.every(
      (file) =>
        typeof file?.name === 'string' &&
        typeof file.text === 'string' &&
        Number.isInteger(file.setUp ?? 0),
    ) &&
    (content.snapshot === undefined || content.snapshot instanceof Uint8Array)
  );
}
