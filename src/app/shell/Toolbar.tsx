import { ArrowLeft, Check, ChevronDown } from 'lucide-react';
import type { ReactElement } from 'react';
import logo from './logo.svg';
import { routeHref, useRoute } from '../router.ts';
import { showFailure } from '../state/notices.ts';
import { perform } from '../state/perform.ts';
import { openWorkspace, useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, type MenuItem } from '../ui/Menu.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { CommandButton } from './CommandButton.tsx';
import { RunControls } from './RunControls.tsx';
import { commandById, commandsIn } from './commands.ts';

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
        {commandsIn('toolbar').map((command, index) => (
          <CommandButton
            key={command.id}
            className={index === 0 ? undefined : 'compact'}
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
