import { loadSnapshot } from '../formats/records/snapshot.ts';
import type { StepHook } from '../runtime/machine.ts';
import type { EngineHost } from '../state/host.ts';
import { Engine } from './engine.ts';

/** A running node with the state of a snapshot. Throws a ProtocolError on data that it cannot read. */
export function restoreSnapshot(
  chunks: Uint8Array[],
  host?: Partial<EngineHost>,
  stepHook?: StepHook,
): Engine {
  const engine = new Engine(host, stepHook);
  try {
    loadSnapshot(engine, chunks);
    engine.refresh();
    return engine;
  } catch (error) {
    engine.close();
    throw error;
  }
}
