import type { Journal } from './journal.ts';

/** The journals of one workspace, by scope. */
export interface JournalStore {
  scopes(): Promise<string[]>;
  read(scope: string): Promise<Journal | undefined>;
  write(scope: string, journal: Journal): Promise<void>;
  /** Changes a journal that exists, without another tab coming between the read and the write. */
  update(scope: string, change: (journal: Journal) => Journal): Promise<void>;
  remove(scope: string): Promise<void>;
}

/** For a workspace that is itself in memory. */
export function memoryJournals(): JournalStore {
  const journals = new Map<string, Journal>();
  return {
    scopes: async () => [...journals.keys()],
    read: async (scope) => journals.get(scope),
    write: async (scope, journal) => void journals.set(scope, journal),
    async update(scope, change) {
      const journal = journals.get(scope);
      if (journal) journals.set(scope, change(journal));
    },
    remove: async (scope) => void journals.delete(scope),
  };
}
