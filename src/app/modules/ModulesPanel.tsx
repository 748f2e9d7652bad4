import {
  Blocks,
  Code,
  Ellipsis,
  Eraser,
  FileJson,
  Plus,
  RotateCw,
  Settings2,
  Trash2,
  Unplug,
} from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { create } from 'zustand';
import { isScopeConnector } from '../../language/module-source.ts';
import { BUNDLED_MODULES, type BundledModule } from '../../modules/bundled.ts';
import { showFailure } from '../state/notices.ts';
import { useLive, useSession } from '../state/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { classes } from '../ui/classes.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import {
  addModule,
  addStandIn,
  deleteModule,
  listModules,
  removeStandIn,
  restartModule,
  STARTERS,
  type ModuleInfo,
} from './actions.ts';
import type { Part } from './EditDialog.tsx';
import { ModuleNotes } from './ModuleNotes.tsx';
import { useTraffic } from './traffic.ts';
import { TrafficLog } from './TrafficLog.tsx';
import './modules.css';

const loadEditDialog = (): Promise<typeof import('./EditDialog.tsx')> => import('./EditDialog.tsx');
const useSelected = create<{ name?: string }>(() => ({}));

/** Which editor its handler takes, if it has one that can be edited. */
function handlerPart({ files }: ModuleInfo): Part | undefined {
  if (!files || isScopeConnector(files.source)) return undefined;
  return files.kind === 'javascript' || files.kind === 'python' ? files.kind : undefined;
}

export default function ModulesPanel(): ReactElement {
  const { entries, statusCount } = useTraffic();
  const { data: modules, failure } = useLive(listModules, statusCount);
  const isLocal = useSession((state) => state.remoteName === null);
  const selectedName = useSelected((state) => state.name);
  const [editing, setEditing] = useState<{ name: string; part: Part }>();

  if (failure) return <EmptyState title="The modules cannot be listed">{failure}</EmptyState>;
  if (!modules) return <div className="panel" />;

  const add = (bundled: BundledModule): void => {
    addModule(
      bundled,
      modules.map(({ name }) => name),
    ).then((name) => {
      if (name === undefined) return;
      useSelected.setState({ name });
      if (!BUNDLED_MODULES.includes(bundled))
        setEditing({ name, part: bundled.isPython ? 'python' : 'javascript' });
    }, showFailure);
  };
  const additions: (MenuItem | 'separator')[] = [
    ...BUNDLED_MODULES.map((bundled) => ({
      label: `${bundled.name}${bundled.isPython ? ' in Python' : ''}: ${bundled.summary}`,
      icon: Blocks,
      onSelect: () => add(bundled),
    })),
    'separator',
    { label: 'Write your own', icon: Code, onSelect: () => add(STARTERS.javascript) },
    { label: 'Write your own in Python', icon: Code, onSelect: () => add(STARTERS.python) },
  ];

  const module =
    modules.find(({ name }) => name === selectedName) ??
    modules.find(({ files }) => files?.kind === 'repository') ??
    modules.at(0);
  if (!module) {
    const trigger = <Button icon={Plus}>Add module</Button>;
    return (
      <EmptyState
        icon={Blocks}
        title="No modules yet"
        actions={isLocal && <Menu trigger={trigger} items={additions} />}
      >
        A module does what ThingsQL cannot, and a future waits for its reply.
        {isLocal && ' Write one in Python or JavaScript.'}
      </EmptyState>
    );
  }

  const { name, status, isStandIn } = module;
  const handler = handlerPart(module);
  const isRunning = status === 'running';
  const shown = isLocal ? entries.filter((entry) => entry.module === name) : [];
  const hasRequests = shown.some((entry) => entry.kind === 'package' && entry.package.pid !== 0);
  const standIn = (): void => {
    useSelected.setState({ name });
    addStandIn(module).catch(showFailure);
  };
  const clear = (): void =>
    useTraffic.setState({ entries: entries.filter((entry) => entry.module !== name) });
  return (
    <div className="panel">
      <div className="panel-bar module-bar">
        <select
          aria-label="Module"
          value={name}
          onChange={(event) => useSelected.setState({ name: event.target.value })}
        >
          {modules.map((option) => (
            <option key={option.name}>{option.name}</option>
          ))}
        </select>
        <span
          role="status"
          className={classes('badge', isRunning ? 'tone-success' : 'tone-warning')}
        >
          {isRunning ? status : 'not running'}
        </span>
        {isStandIn && <span className="badge tone-info">stand-in</span>}
        <span className="spacer" />
        <div className="module-tools">
          <IconButton
            small
            icon={Code}
            label="Edit handler"
            disabled={!handler}
            onClick={() => setEditing({ name, part: handler! })}
          />
          <IconButton
            small
            icon={Settings2}
            label="Configure"
            onClick={() => setEditing({ name, part: 'conf' })}
          />
          <IconButton
            small
            icon={RotateCw}
            label="Restart"
            onClick={() => restartModule(name).catch(showFailure)}
          />
          {isLocal && (
            <Menu
              align="end"
              trigger={<IconButton small icon={Plus} label="Add module" />}
              items={additions}
            />
          )}
          <Menu
            align="end"
            trigger={<IconButton small icon={Ellipsis} label="More for this module" />}
            items={[
              {
                label: 'Edit module.json',
                icon: FileJson,
                disabled: !isLocal,
                onSelect: () => setEditing({ name, part: 'manifest' }),
              },
              ...(isStandIn
                ? [
                    {
                      label: 'Remove stand-in',
                      icon: Unplug,
                      onSelect: () => removeStandIn(name).catch(showFailure),
                    },
                  ]
                : []),
              {
                label: 'Clear packages',
                icon: Eraser,
                disabled: shown.length === 0,
                onSelect: clear,
              },
              {
                label: 'Delete module',
                icon: Trash2,
                onSelect: () => deleteModule(name).catch(showFailure),
              },
            ]}
          />
        </div>
      </div>
      <TrafficLog key={name} entries={shown}>
        <ModuleNotes module={module} hasRequests={hasRequests} onStandIn={standIn} />
      </TrafficLog>
      {editing?.name === name && (
        <Lazy
          load={loadEditDialog}
          props={{ module, part: editing.part, onClose: () => setEditing(undefined) }}
          onFailure={showFailure}
        />
      )}
    </div>
  );
}
