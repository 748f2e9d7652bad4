import '../styles/base.css';
import '../ui/ui.css';
import { createRoot } from 'react-dom/client';
import { showFailure } from '../state/notices.ts';
import { followTheme } from '../state/preferences.ts';
import { openLastWorkspace, useWorkspace } from '../state/workspace.ts';
import { App } from './App.tsx';
import { listenForShortcuts } from './commands.ts';
import { features } from './registry.ts';

const MAX_BLANK_MS = 100;

async function openFirstWorkspace(): Promise<void> {
  for (const feature of features) {
    if (await feature.openFirstWorkspace?.().catch(showFailure)) return;
  }
  if (!useWorkspace.getState().current) await openLastWorkspace();
}

followTheme();
listenForShortcuts();
for (const feature of features) feature.start?.();
// Drawing holds up each step of opening storage, and would have to be done twice. So it waits a little.
void Promise.race([
  openFirstWorkspace().catch(showFailure),
  new Promise((resolve) => setTimeout(resolve, MAX_BLANK_MS)),
]).then(() => createRoot(document.getElementById('root')!).render(<App />));
