import type { ModuleListener } from '../engine/index.ts';

/** A module's own code can send anything, so nothing about the message is taken on trust. */
export function deliver(listener: ModuleListener, message: unknown): void {
  if (message instanceof Uint8Array) return listener.onData(message);
  const { level, text, exit, isFinal } = Object(message) as Record<string, unknown>;
  if (typeof level === 'string' && typeof text === 'string') listener.onConsole(level, text);
  else if (typeof exit === 'string') listener.onExit(exit, isFinal === true);
  else listener.onExit('it sent something that is no package');
}
