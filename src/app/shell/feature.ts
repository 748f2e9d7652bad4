import { Keyboard, Moon, Search } from 'lucide-react';
import type { Feature } from '../features.ts';
import { openDialog } from '../state/layout.ts';
import { toggleTheme } from '../state/preferences.ts';

export default {
  commands: [
    {
      id: 'palette',
      title: 'Command palette',
      icon: Search,
      shortcut: 'Mod+K',
      run: () => openDialog('palette'),
    },
    {
      id: 'shortcuts',
      title: 'Keyboard shortcuts',
      icon: Keyboard,
      shortcut: 'Shift+F1',
      run: () => openDialog('shortcuts'),
    },
    { id: 'theme', title: 'Switch light and dark theme', icon: Moon, run: toggleTheme },
  ],
  dialogs: {
    palette: () => import('./Palette.tsx'),
    question: () => import('./QuestionDialog.tsx'),
    shortcuts: () => import('./ShortcutList.tsx'),
  },
} satisfies Feature;
