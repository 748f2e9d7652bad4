import type { ReactElement, ReactNode } from 'react';
import './shell.css';
import { useRoute } from '../router.ts';
import { closeDialog, useLayout } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { Boundary, Lazy } from '../ui/Lazy.tsx';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { Workbench } from './Workbench.tsx';
import { features } from './registry.ts';
import { viewOf } from './views.ts';

const banners = features.flatMap((feature) => feature.banners ?? []);
const dialogs = new Map(features.flatMap((feature) => Object.entries(feature.dialogs ?? {})));

function giveUpOnDialog(failure: unknown): void {
  closeDialog();
  showFailure(failure);
}

function OpenDialog(): ReactNode {
  const id = useLayout((state) => state.dialog);
  const load = id === null ? undefined : dialogs.get(id);
  return load && <Lazy key={id} load={load} props={{}} onFailure={giveUpOnDialog} />;
}

export function App(): ReactElement {
  const path = useRoute((state) => state.path);
  const view = viewOf(path);
  return (
    <div className="app">
      <Toolbar inWorkbench={!view} />
      <main className="panel">
        {banners.map((FeatureBanner, index) => (
          <Boundary key={index}>
            <FeatureBanner />
          </Boundary>
        ))}
        <div className="panel">
          {view ? (
            <Lazy key={path[0]} load={view} props={{ path: path.slice(1) }} />
          ) : (
            <Workbench />
          )}
        </div>
      </main>
      {!view && <StatusBar />}
      <OpenDialog />
      <Notices />
    </div>
  );
}
