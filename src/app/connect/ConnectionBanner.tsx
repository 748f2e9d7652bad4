import { PlugZap, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { openDialog } from '../state/layout.ts';
import { useSession } from '../state/session.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { disconnect } from './connection.ts';

export function ConnectionBanner(): ReactNode {
  const name = useSession((state) => state.remoteName);
  const dropped = useSession((state) => state.dropped);
  if (name === null) return null;
  if (dropped) {
    const actions = (
      <div className="row">
        <Button small onClick={() => openDialog('connect')}>
          Reconnect…
        </Button>
        <Button small onClick={disconnect}>
          Back to the workspace
        </Button>
      </div>
    );
    return (
      <Banner tone="error" icon={Unplug} actions={actions}>
        <strong>No longer connected to {name}.</strong> {dropped} Nothing is sent again by itself,
        so check whether your last change arrived.
      </Banner>
    );
  }
  const actions = (
    <div className="row">
      <Button small onClick={() => openDialog('copy-collection')}>
        Copy a collection…
      </Button>
      <Button small onClick={disconnect}>
        Disconnect
      </Button>
    </div>
  );
  return (
    <Banner tone="warning" icon={PlugZap} actions={actions}>
      <strong>Connected to a real node, {name}.</strong> Undo and Preview are off, since ThingsDB
      keeps whatever a query changes.
    </Banner>
  );
}
