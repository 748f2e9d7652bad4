import { create } from 'zustand';
import { createJSONStorage, persist, type StateStorage } from 'zustand/middleware';
import { withLocalStorage } from '../../storage/local-storage.ts';

const STORAGE_KEY = 'thingsql.preferences';

export type ValueMode = 'tree' | 'json' | 'table';

/** How a workspace was left. */
export interface WorkspaceView {
  scope?: string;
  activeFile?: number;
  /** The query arguments, as typed. */
  args?: string;
}

interface Preferences {
  /** Null follows the system. */
  theme: 'light' | 'dark' | null;
  valueMode: ValueMode;
  /** Pane sizes in percent, by group and pane. */
  paneSizes: Record<string, Record<string, number>>;
  lastWorkspace: string | null;
  /** By workspace id. */
  views: Record<string, WorkspaceView>;
}

/** A browser may refuse local storage, or have no room in it. Preferences then last for the visit. */
export const forgivingStorage: StateStorage = {
  getItem: (key) => withLocalStorage((storage) => storage.getItem(key)),
  setItem: (key, value) => withLocalStorage((storage) => storage.setItem(key, value)),
  removeItem: (key) => withLocalStorage((storage) => storage.removeItem(key)),
};

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: null,
      valueMode: 'tree',
      paneSizes: {},
      lastWorkspace: null,
      views: {},
    }),
    { name: STORAGE_KEY, version: 1, storage: createJSONStorage(() => forgivingStorage) },
  ),
);

// Each write stores all preferences, so a tab must first take in what the others wrote.
addEventListener('storage', ({ key }) => key === STORAGE_KEY && usePreferences.persist.rehydrate());

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function shownTheme(): 'light' | 'dark' {
  return usePreferences.getState().theme ?? (systemDark.matches ? 'dark' : 'light');
}

export function toggleTheme(): void {
  const theme = shownTheme() === 'dark' ? 'light' : 'dark';
  const matchesSystem = (theme === 'dark') === systemDark.matches;
  usePreferences.setState({ theme: matchesSystem ? null : theme });
}

/** Keeps `data-theme` on the root element, which the tokens follow. */
export function followTheme(): void {
  const apply = (): void => void (document.documentElement.dataset.theme = shownTheme());
  apply();
  usePreferences.subscribe(apply);
  systemDark.addEventListener('change', apply);
}
