import type { Command } from '../features.ts';
import { showFailure, showNotice } from './notices.ts';

/** Runs a command, or says why it cannot be used now. */
export async function perform(command: Command, from?: 'result'): Promise<void> {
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
