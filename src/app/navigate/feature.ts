import type { Feature } from '../features.ts';

const actions = (): Promise<typeof import('./actions.ts')> => import('./actions.ts');

export default {
  commands: [
    {
      id: 'go-to-definition',
      title: 'Go to definition',
      shortcut: 'F12',
      workbenchOnly: true,
      run: async () => (await actions()).goToDefinition(),
    },
    {
      id: 'find-uses',
      title: 'Find uses',
      shortcut: 'Shift+F12',
      workbenchOnly: true,
      run: async () => (await actions()).openFor('uses'),
    },
    {
      id: 'rename-name',
      title: 'Rename everywhere',
      shortcut: 'F2',
      workbenchOnly: true,
      run: async () => (await actions()).openFor('rename'),
    },
  ],
  dialogs: { uses: () => import('./UsesDialog.tsx'), rename: () => import('./RenameDialog.tsx') },
} satisfies Feature;
