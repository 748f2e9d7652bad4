import { Maximize2, Minimize2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { takeStep, whyNoStep } from '../history/travel.ts';
import { navigate, useRoute } from '../router.ts';
import { showFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { IconButton } from '../ui/Button.tsx';

/** A wide table can have the whole window. That has no run controls, so Undo comes along. */
export function FullViewTools(): ReactElement {
  const isFullView = useRoute((state) => state.path[0] === 'data');
  const canUndo = useSession(() => !whyNoStep(-1));
  if (!isFullView) {
    return (
      <IconButton
        small
        icon={Maximize2}
        className="data-enlarge"
        label="Fill the window"
        onClick={() => navigate('data')}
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
