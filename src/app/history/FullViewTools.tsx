import { Maximize2, Minimize2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { navigate, useRoute } from '../router.ts';
import { showFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { IconButton } from '../ui/Button.tsx';
import { takeStep, whyNoStep } from './travel.ts';

/** A panel that is also the `view` of this name can have the whole window. That has no run controls, so Undo comes along. */
export function FullViewTools({ view }: { view: string }): ReactElement {
  const isFullView = useRoute((state) => state.path[0] === view);
  const canUndo = useSession(() => !whyNoStep(-1));
  if (!isFullView) {
    return (
      <IconButton
        small
        icon={Maximize2}
        className="fill-window"
        label="Fill the window"
        onClick={() => navigate(view)}
      />
    );
  }
  return (
    <>
      <IconButton
        small
        icon={Undo2}
        label="Undo run"
        disabled={!canUndo}
        onClick={() => takeStep(-1).catch(showFailure)}
      />
      <IconButton small icon={Minimize2} label="Back to the editor" onClick={() => navigate()} />
    </>
  );
}
