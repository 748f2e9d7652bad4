import { ChevronDown } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { Command } from '../features.ts';
import { perform } from '../state/perform.ts';
import { useRun } from '../state/run.ts';
import { setScope, useSession } from '../state/session.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { CommandButton } from './CommandButton.tsx';
import { commandsIn, offeredCommands } from './commands.ts';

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

function BusyControl({ command }: { command: Command }): ReactNode {
  const since = useRun((state) => state.busySince);
  if (since === null) return null;
  return (
    <span className="row stop-control">
      <CommandButton variant="danger" command={command} />
      <Elapsed since={since} />
    </span>
  );
}

function MainControl({ command }: { command: Command }): ReactElement {
  const items = commandsIn('runMenu').map((way) => ({
    label: way.title,
    icon: way.icon,
    onSelect: () => perform(way),
  }));
  return (
    <span className="run-split">
      <CommandButton variant="primary" className="run-button" command={command} />
      {items.length > 0 && (
        <Menu
          items={items}
          trigger={<IconButton variant="primary" icon={ChevronDown} label="More ways to run" />}
        />
      )}
    </span>
  );
}

function Control({ command }: { command: Command }): ReactElement {
  switch (command.control!.look) {
    case 'main':
      return <MainControl command={command} />;
    case 'plain':
      return <CommandButton variant="default" className="idle-control" command={command} />;
    case 'compact':
      return <CommandButton className="idle-control compact" command={command} />;
    case 'icon':
      return (
        <CommandButton className="idle-control button-icon" command={command} children={null} />
      );
    case 'busy':
      return <BusyControl command={command} />;
  }
}

export function RunControls(): ReactElement {
  return (
    <div className="run-controls">
      <ScopeSelect />
      {offeredCommands()
        .filter(({ control }) => control)
        .sort((a, b) => a.control!.order - b.control!.order)
        .map((command) => (
          <Control key={command.id} command={command} />
        ))}
    </div>
  );
}
