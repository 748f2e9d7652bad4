import {
  Blocks,
  Code,
  Ellipsis,
  Eraser,
  Play,
  Plus,
  RotateCw,
  Settings2,
  Trash2,
} from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { create } from 'zustand';
import { BUNDLED_MODULES, type BundledModule } from '../../modules/bundled.ts';
import { showPanel } from '../state/layout.ts';
import { showFailure } from '../state/notices.ts';
import { runCode } from '../state/run.ts';
import { useLive, useSession } from '../state/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { classes } from '../ui/classes.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Lazy } from '../ui/Lazy.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import {
  addModule,
  deleteModule,
  listModules,
  restartModule,
  STARTER,
  type ModuleInfo,
} from './actions.ts';
import type { Part } from './EditDialog.tsx';
import { useTraffic } from './traffic.ts';
import { TrafficLog } from './TrafficLog.tsx';
import './modules.css';

const loadEditDialog = (): Promise<typeof import('./EditDialog.tsx')> => import('./EditDialog.tsx');
const useSelected = create<{ name?: string }>(() => ({}));

function SampleCall({ name, code }: ModuleInfo): ReactElement {
  const sample =
    name + (BUNDLED_MODULES.find((bundled) => bundled.code === code) ?? STARTER).sampleCall;
  return (
    <div className="module-note row">
      <Button
        small
        icon={Play}
        onClick={() => runCode(sample).then(() => showPanel('result'), showFailure)}
      >
        Try it
      </Button>
      <code>{sample}</code>
    </div>
  );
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
      if (bundled === STARTER) setEditing({ name, part: 'code' });
    }, showFailure);
  };
  const additions: (MenuItem | 'separator')[] = [
    ...BUNDLED_MODULES.map((bundled) => ({
      label: `${bundled.name}: ${bundled.summary}`,
      icon: Blocks,
      onSelect: () => add(bundled),
    })),
    'separator',
    { label: 'Write your own', icon: Code, onSelect: () => add(STARTER) },
  ];

  const module = modules.find(({ name }) => name === selectedName) ?? modules.at(0);
  if (!module) {
    const trigger = <Button icon={Plus}>Add module</Button>;
    return (
      <EmptyState
        icon={Blocks}
        title="No modules yet"
        actions={isLocal && <Menu trigger={trigger} items={additions} />}
      >
        A module does what ThingsQL cannot, and a future waits for its reply.
        {isLocal && ' Here it is a JavaScript handler.'}
      </EmptyState>
    );
  }

  const { name, status, code } = module;
  const isRunning = status === 'running';
  const shown = isLocal ? entries.filter((entry) => entry.module === name) : [];
  const hasRequests = shown.some((entry) => entry.kind === 'package' && entry.package.pid !== 0);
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
        <span className="spacer" />
        <div className="module-tools">
          <IconButton
            small
            icon={Code}
            label="Edit handler"
            disabled={code === undefined}
            onClick={() => setEditing({ name, part: 'code' })}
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
        {!isRunning && (
          <p className="module-note">
            <strong>Not running:</strong> <Sentence text={status} />
          </p>
        )}
        {isRunning && isLocal && !hasRequests && <SampleCall {...module} />}
        {!isLocal && (
          <p className="module-note muted">
            A real node does not show the packages of its modules.
          </p>
        )}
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
