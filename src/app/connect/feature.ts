import { Copy, PlugZap, Unplug } from 'lucide-react';
import type { Feature } from '../features.ts';
import { openDialog } from '../state/layout.ts';
import { useSession } from '../state/session.ts';
import { disconnect } from './connection.ts';
import { ConnectionBanner } from './ConnectionBanner.tsx';

function needsNode(): string | undefined {
  return useSession.getState().remoteName === null ? 'Connect to a real node first.' : undefined;
}

export default {
  commands: [
    {
      id: 'connect',
      title: 'Connect to a real node…',
      icon: PlugZap,
      menu: 730,
      run: () => openDialog('connect'),
    },
    {
      id: 'copy-collection',
      title: 'Copy a collection to or from the node…',
      icon: Copy,
      unavailable: needsNode,
      run: () => openDialog('copy-collection'),
    },
    {
      id: 'disconnect',
      title: 'Disconnect from the node',
      icon: Unplug,
      unavailable: needsNode,
      run: disconnect,
    },
  ],
  dialogs: {
    connect: () => import('./ConnectDialog.tsx'),
    'copy-collection': () => import('./CopyDialog.tsx'),
  },
  banners: [ConnectionBanner],
} satisfies Feature;
