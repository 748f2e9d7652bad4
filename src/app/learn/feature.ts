import { GraduationCap } from 'lucide-react';
import type { Feature } from '../features.ts';
import { navigate } from '../router.ts';

export default {
  commands: [
    { id: 'learn', title: 'Learn', icon: GraduationCap, toolbar: 10, run: () => navigate('learn') },
  ],
  views: { learn: () => import('./LearnView.tsx') },
} satisfies Feature;
