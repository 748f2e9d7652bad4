import { rememberedStore } from './remembered.ts';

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

export const usePreferences = rememberedStore<Preferences>('thingsql.preferences', {
  theme: null,
  valueMode: 'tree',
  paneSizes: {},
  lastWorkspace: null,
  views: {},
});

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
