// What a `module.json` gives a module: defaults for its requests, and exposed functions.
import type { Closure } from '../model/closure.ts';
import type { Value } from '../model/value.ts';

/** A call of it is a request, whose properties `argmap` names in the order of the arguments. */
export interface ExposedFunction {
  argmap: string[];
  /** With those of the module. */
  defaults: Map<string, Value>;
}

export interface Manifest {
  defaults: Map<string, Value>;
  exposes: Map<string, ExposedFunction | Closure>;
  /** What `module_info` adds. */
  info: [key: string, value: Value][];
}
