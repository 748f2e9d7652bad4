import { List } from '../model/containers.ts';
import type { Compiler } from './compiler.ts';
import type { Step } from './query.ts';

/**
 * Compiles the items of a list or thing. Where one of them looks for instances, as in
 * `[Cup{}, mod_type('Cup', 'del', 'ml')]`, each runs with the ones before it held, to be found.
 */
export function compileItems<T>(
  compiler: Compiler,
  items: readonly T[],
  compile: (item: T) => Step,
): Step[] {
  const { machine, instanceSearches } = compiler;
  const steps = items.map(compile);
  if (compiler.instanceSearches === instanceSearches) return steps;
  let passedOn: List | null = null;
  return steps.map((step, position) => (query) => {
    const earlier = (position > 0 && passedOn) || new List([]);
    const { heldCount } = machine;
    machine.hold(earlier);
    try {
      const value = step(query);
      earlier.items.push(value ?? null);
      passedOn = position < steps.length - 1 ? earlier : null;
      return value;
    } finally {
      machine.heldCount = heldCount;
    }
  });
}
