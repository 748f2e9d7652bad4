import '../styles/base.css';
import '../ui/ui.css';
import { createRoot } from 'react-dom/client';
import { showFailure } from '../state/notices.ts';
import { followTheme } from '../state/preferences.ts';
import { openLastWorkspace, useWorkspace } from '../state/workspace.ts';
import { App } from './App.tsx';
import { listenForShortcuts } from './commands.ts';
import { features } from './registry.ts';

async function openFirstWorkspace(): Promise<void> {
  for (const feature of features) {
    if (await feature.openFirstWorkspace?.().catch(showFailure)) return;
  }
  if (!useWorkspace.getState().current) await openLastWorkspace();
}

followTheme();
listenForShortcuts();
for (const feature of features) feature.start?.();
// First, so that storage opens while the page is drawn.
openFirstWorkspace().catch(showFailure);
createRoot(document.getElementById('root')!).render(<App />);
