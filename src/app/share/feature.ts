import { Link } from 'lucide-react';
import { isShareFragment } from '../../storage/share-link.ts';
import type { Feature } from '../features.ts';
import { openDialog } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { openShareLink } from './open-link.ts';

async function openLinkInAddress(): Promise<boolean> {
  if (!isShareFragment(location.hash)) return false;
  await openShareLink(location.hash);
  return true;
}

export default {
  commands: [
    {
      id: 'share',
      title: 'Share',
      icon: Link,
      toolbar: 30,
      workbenchOnly: true,
      run: () => openDialog('share'),
    },
  ],
  dialogs: { share: () => import('./ShareDialog.tsx') },
  // A link pasted into a tab that is already open changes only the fragment.
  start: () => addEventListener('hashchange', () => void openLinkInAddress().catch(showFailure)),
  openFirstWorkspace: openLinkInAddress,
} satisfies Feature;
