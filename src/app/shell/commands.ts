// The one registry behind buttons, shortcuts and the palette.
import { useSyncExternalStore } from 'react';
import type { Command } from '../features.ts';
import { useRoute } from '../router.ts';
import { useFiles } from '../state/files.ts';
import { useLayout } from '../state/layout.ts';
import { knownCommands, perform } from '../state/perform.ts';
import { useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { useWorkspace } from '../state/workspace.ts';
import { matchesShortcut } from '../ui/shortcuts.ts';
import { features } from './registry.ts';
import { viewOf } from './views.ts';

const commands = features.flatMap((feature) => feature.commands ?? []);
for (const command of commands) knownCommands.set(command.id, command);

/** The commands that apply to what is on screen. */
export function offeredCommands(): Command[] {
  const inWorkbench = !viewOf(useRoute.getState().path);
  return commands.filter((command) => inWorkbench || !command.workbenchOnly);
}

export function commandsIn(place: 'toolbar' | 'menu' | 'runMenu'): Command[] {
  return offeredCommands()
    .filter((command) => command[place] !== undefined)
    .sort((a, b) => a[place]! - b[place]!);
}

export function commandById(id: string): Command {
  return knownCommands.get(id)!;
}

function subscribeToStores(listener: () => void): () => void {
  const stops = [useSession, useRun, useWorkspace, useFiles].map((store) =>
    store.subscribe(listener),
  );
  return () => stops.forEach((stop) => stop());
}

export function useUnavailable(command: Command): string | undefined {
  return useSyncExternalStore(subscribeToStores, () => command.unavailable?.());
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || useLayout.getState().dialog) return;
    if (event.target instanceof Element && event.target.closest('[role=dialog]')) return;
    const command = offeredCommands().find(
      ({ shortcut }) => shortcut && matchesShortcut(event, shortcut),
    );
    if (!command) return;
    event.preventDefault();
    void perform(command);
  });
}
