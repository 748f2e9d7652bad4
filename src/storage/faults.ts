export interface StorageFault {
  kind: 'full' | 'unavailable' | 'blocked' | 'damaged' | 'newer-version' | 'gone' | 'crashed';
  message: string;
}

const MESSAGES: Record<StorageFault['kind'], string> = {
  full: 'The browser has no room left for this site, so nothing more can be saved.',
  unavailable: 'This browser offers no working storage (IndexedDB), so nothing can be saved.',
  blocked: 'A browser setting or another tab blocks storage, so nothing can be saved.',
  damaged: 'Part of the saved data is damaged. It has been left as it is.',
  'newer-version':
    'A newer version of the playground saved this data. It has been left as it is: reload to update.',
  gone: 'This workspace is no longer in the browser’s storage.',
  crashed: 'The last time this workspace was opened, the tab crashed or was killed.',
};

export class StorageError extends Error {
  override name = 'StorageError';
  readonly fault: StorageFault;

  constructor(kind: StorageFault['kind'], message: string = MESSAGES[kind], cause?: unknown) {
    super(message, { cause });
    this.fault = { kind, message };
  }
}

const BROWSER_ERRORS = new Map<string, StorageFault['kind']>([
  ['QuotaExceededError', 'full'],
  ['SecurityError', 'blocked'],
  ['VersionError', 'newer-version'],
  ['NotReadableError', 'damaged'],
  ['NotFoundError', 'damaged'],
]);

/** Names what went wrong in a storage call, whatever the browser threw. */
export function toStorageError(error: unknown): StorageError {
  if (error instanceof StorageError) return error;
  const kind = error instanceof Error ? BROWSER_ERRORS.get(error.name) : undefined;
  return new StorageError(kind ?? 'unavailable', undefined, error);
}

export function workspaceGone(): StorageError {
  return new StorageError('gone');
}
