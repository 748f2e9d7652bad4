import { ArrowLeft, Check, ChevronDown } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { routeHref, useRoute } from '../router.ts';
import { showFailure } from '../state/notices.ts';
import { useRun } from '../state/run.ts';
import { setScope, useSession } from '../state/session.ts';
import { openWorkspace, useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { CommandButton } from './CommandButton.tsx';
import { commandById, commandsIn, perform } from './commands.ts';
import logo from './logo.svg';

function workspaceMenuItems(): (MenuItem | 'separator')[] {
  const { current, stored } = useWorkspace.getState();
  const items: (MenuItem | 'separator')[] = stored.map(({ id, name }) => ({
    label: name,
    icon: id === current?.id ? Check : undefined,
    onSelect: () => id !== current?.id && openWorkspace(id).catch(showFailure),
  }));
  let group: number | undefined;
  for (const command of commandsIn('menu')) {
    if (command.unavailable?.()) continue;
    if (group !== Math.floor(command.menu! / 100) && items.length > 0) items.push('separator');
    group = Math.floor(command.menu! / 100);
    items.push({ label: command.title, icon: command.icon, onSelect: () => perform(command) });
  }
  return items;
}

function WorkspaceMenu(): ReactElement {
  const name = useWorkspace((state) => state.current?.name) ?? '';
  return (
    <Menu
      items={workspaceMenuItems}
      trigger={
        <Button variant="ghost" className="workspace-button" aria-label={`Workspace: ${name}`}>
          <span className="truncate">{name}</span>
          <ChevronDown />
        </Button>
      }
    />
  );
}

function ScopeSelect(): ReactElement {
  const scope = useSession((state) => state.scope);
  const collections = useSession((state) => state.collections);
  return (
    <span className="scope-select">
      <select
        aria-label="Scope"
        title="The scope that queries go to"
        value={scope}
        onChange={(event) => setScope(event.target.value)}
      >
        {[...new Set(['@thingsdb', '@node', ...collections, scope])].map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
      <ChevronDown />
    </span>
  );
}

function Elapsed({ since }: { since: number }): ReactElement {
  const [now, setNow] = useState(() => performance.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 100);
    return () => clearInterval(timer);
  }, []);
  return (
    <span role="timer" className="elapsed">
      {(Math.max(0, now - since) / 1000).toFixed(1)} s
    </span>
  );
}

function StopControl(): ReactNode {
  const since = useRun((state) => state.busySince);
  if (since === null) return null;
  return (
    <span className="row stop-control">
      <CommandButton variant="danger" command={commandById('stop')} />
      <Elapsed since={since} />
    </span>
  );
}

function RunControls(): ReactElement {
  return (
    <div className="run-controls">
      <ScopeSelect />
      <CommandButton variant="primary" className="run-button" command={commandById('run')} />
      <CommandButton variant="default" className="idle-control" command={commandById('preview')} />
      <CommandButton className="idle-control compact" command={commandById('undo')} />
      <CommandButton
        className="idle-control button-icon"
        command={commandById('redo')}
        children={null}
      />
      <StopControl />
    </div>
  );
}

export function Toolbar({ inWorkbench }: { inWorkbench: boolean }): ReactElement {
  const viewName = useRoute((state) => state.path[0]);
  const palette = commandById('palette');
  return (
    <header className="toolbar">
      <h1 className="brand">
        <img src={logo} alt="" width="22" height="22" />
        <span>ThingsQL</span>
      </h1>
      {inWorkbench ? (
        <>
          <WorkspaceMenu />
          <RunControls />
        </>
      ) : (
        <a className="button button-ghost" href={routeHref()}>
          <ArrowLeft />
          Playground
        </a>
      )}
      <div className="toolbar-end">
        {commandsIn('toolbar').map((command) => (
          <CommandButton
            key={command.id}
            className="compact"
            command={command}
            aria-current={command.id === viewName ? 'page' : undefined}
          />
        ))}
        <CommandButton className="compact" command={palette}>
          <kbd className="command-title">{shortcutText(palette.shortcut!)}</kbd>
        </CommandButton>
      </div>
    </header>
  );
}
