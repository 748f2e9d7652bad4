import { Engine, type EngineHost } from '../engine/index.ts';
import type { ModuleActivity } from '../protocol/playground.ts';
import type { Options } from './arguments.ts';

function printConsole(activity: ModuleActivity): void {
  if (activity.kind === 'console') console.error(`module ${activity.module}: ${activity.text}`);
}

/** A fresh node: `admin`/`pass`, and the collection `stuff`. */
export async function startEngine(
  options: Pick<Options, 'allowModules'>,
  host: Partial<EngineHost> = {},
): Promise<Engine> {
  if (!options.allowModules) return new Engine(host);
  const { nodeModuleHost } = await import('../modules/node-host.ts');
  return new Engine({ ...host, modules: nodeModuleHost(), onModuleActivity: printConsole });
}
