import { Engine } from '../engine/node/engine.ts';
import type { Options } from './arguments.ts';

/** A fresh node: `admin`/`pass`, and the collection `stuff`. */
export async function startEngine(options: Pick<Options, 'allowModules'>): Promise<Engine> {
  void options;
  return new Engine();
}
