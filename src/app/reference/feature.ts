import { BookOpen } from 'lucide-react';
import type { Feature } from '../features.ts';
import { navigate } from '../router.ts';

export default {
  commands: [
    {
      id: 'reference',
      title: 'Reference',
      icon: BookOpen,
      toolbar: 20,
      run: () => navigate('reference'),
    },
  ],
  views: { reference: () => import('./ReferenceView.tsx') },
} satisfies Feature;
