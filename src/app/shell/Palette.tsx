import { Command as Cmdk } from 'cmdk';
import { FileCode, Folder, PanelRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Command } from '../features.ts';
import { navigate } from '../router.ts';
import { selectFile, useFiles } from '../state/files.ts';
import { closeDialog, showPanel } from '../state/layout.ts';
import { perform } from '../state/perform.ts';
import { openWorkspace, useWorkspace } from '../state/workspace.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { offeredCommands } from './commands.ts';
import { features } from './registry.ts';

function place(id: string, title: string, icon: Command['icon'], go: () => unknown): Command {
  const run = (): unknown => {
    navigate();
    return go();
  };
  return { id, title, icon, run };
}

function listEntries(): Command[] {
  const { current, stored } = useWorkspace.getState();
  return [
    ...offeredCommands().filter(({ id, unavailable }) => id !== 'palette' && !unavailable?.()),
    ...features
      .flatMap((feature) => feature.panels ?? [])
      .filter(({ pane }) => pane !== 'side')
      .map(({ id, title }) =>
        place(`panel ${id}`, `Show ${title}`, PanelRight, () => showPanel(id)),
      ),
    ...useFiles
      .getState()
      .files.map(({ id, name }) =>
        place(`file ${id}`, `Go to ${name}`, FileCode, () => selectFile(id)),
      ),
    ...stored
      .filter(({ id }) => id !== current?.id)
      .map(({ id, name }) =>
        place(`workspace ${id}`, `Switch to ${name}`, Folder, () => openWorkspace(id)),
      ),
  ];
}

export default function Palette(): ReactElement {
  const [entries] = useState(listEntries);
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(' ').filter(Boolean);
  const leads = ({ title }: Command): number =>
    Number(title.toLowerCase().startsWith(words[0] ?? ''));
  const found = entries
    .filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)))
    .sort((a, b) => leads(b) - leads(a));
  return (
    <Dialog title="Command palette" className="palette">
      <Cmdk label="Command" shouldFilter={false} vimBindings={false} loop>
        <Cmdk.Input
          placeholder="Command, file or workspace"
          value={search}
          onValueChange={setSearch}
        />
        {found.length === 0 && <p className="palette-empty muted">Nothing matches.</p>}
        <Cmdk.List label="Commands">
          {found.map((command) => (
            <Cmdk.Item
              key={command.id}
              value={command.id}
              className="menu-item"
              onSelect={() => {
                closeDialog();
                // The dialog must first give the focus back, for a command that wants it.
                setTimeout(() => perform(command));
              }}
            >
              {command.icon ? <command.icon /> : <span className="menu-item-gap" />}
              <span className="truncate spacer">{command.title}</span>
              {command.shortcut && <kbd>{shortcutText(command.shortcut)}</kbd>}
            </Cmdk.Item>
          ))}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  );
}
