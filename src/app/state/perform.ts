import type { Command } from '../features.ts';
import { showFailure, showNotice } from './notices.ts';
import { useWorkspace, workspaceShown } from './workspace.ts';

/** Runs a command, or says why it cannot be used now. */
export async function perform(command: Command, from?: 'result'): Promise<void> {
  // In the page's first moments the controls show before there is anything to act on.
  if (command.workbenchOnly && !useWorkspace.getState().current) await workspaceShown();
  const reason = command.unavailable?.();
  if (reason) return showNotice({ message: reason });
  try {
    await command.run(from);
  } catch (failure) {
    showFailure(failure);
  }
}

/** By id, for a feature that offers the command of another. The shell fills it. */
export const knownCommands = new Map<string, Command>();
