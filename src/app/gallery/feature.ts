import { LayoutGrid } from 'lucide-react';
import type { Feature } from '../features.ts';
import { openDialog } from '../state/layout.ts';

export default {
  commands: [
    {
      id: 'gallery',
      title: 'Open an example…',
      icon: LayoutGrid,
      menu: 105,
      run: () => openDialog('gallery'),
    },
  ],
  dialogs: { gallery: () => import('./GalleryDialog.tsx') },
} satisfies Feature;
