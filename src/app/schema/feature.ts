import {
  FileDown,
  FileUp,
  FlaskConical,
  GitCompareArrows,
  Milestone,
  Network,
  RotateCcw,
} from 'lucide-react';
import type { Feature } from '../features.ts';
import { navigate } from '../router.ts';
import { openDialog } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { isCollectionScope, useSession } from '../state/session.ts';

const loadPanel = (): Promise<typeof import('./SchemaPanel.tsx')> => import('./SchemaPanel.tsx');

function needsCollection(): string | undefined {
  return isCollectionScope(useSession.getState().scope)
    ? undefined
    : 'Choose a collection as the scope first.';
}

export default {
  panels: [
    { id: 'schema', title: 'Schema', pane: 'upper', order: 30, large: true, load: loadPanel },
  ],
  views: { schema: loadPanel },
  commands: [
    {
      id: 'run-fresh',
      title: 'Run fresh',
      icon: RotateCcw,
      runMenu: 10,
      workbenchOnly: true,
      unavailable: () =>
        useSession.getState().remoteName === null
          ? needsCollection()
          : 'Run fresh is off on a real node: nothing could bring its data back.',
      run: async () => (await import('./apply/run-fresh.tsx')).runFresh(),
    },
    {
      id: 'apply-schema',
      title: 'Apply schema',
      icon: GitCompareArrows,
      shortcut: 'Mod+Alt+Enter',
      runMenu: 20,
      unavailable: needsCollection,
      run: async () => (await import('./apply/apply-schema.ts')).applySchema(),
    },
    {
      id: 'schema-view',
      title: 'Show the schema diagram',
      icon: Network,
      unavailable: needsCollection,
      run: () => navigate('schema'),
    },
    {
      id: 'rehearse',
      title: 'Rehearse a change',
      icon: FlaskConical,
      workbenchOnly: true,
      unavailable: needsCollection,
      run: () => openDialog('rehearse'),
    },
    {
      id: 'migration',
      title: 'Checkpoint and migration',
      icon: Milestone,
      unavailable: needsCollection,
      run: () => openDialog('migration'),
    },
    {
      id: 'export-collection',
      title: 'Export for ThingsDB…',
      icon: FileDown,
      menu: 710,
      unavailable: needsCollection,
      run: () => openDialog('export-collection'),
    },
    {
      id: 'import-collection',
      title: 'Import from ThingsDB…',
      icon: FileUp,
      menu: 720,
      run: () => openDialog('import-collection'),
    },
  ],
  dialogs: {
    'apply-schema': () => import('./apply/ApplyDialog.tsx'),
    rehearse: () => import('./rehearsal/RehearseDialog.tsx'),
    migration: () => import('./migration/MigrationDialog.tsx'),
    'export-collection': () => import('./transfer/ExportDialog.tsx'),
    'import-collection': () => import('./transfer/ImportDialog.tsx'),
  },
  start() {
    import('./migration/recording.ts').then(({ startRecording }) => startRecording(), showFailure);
  },
} satisfies Feature;
