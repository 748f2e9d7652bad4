import type { Kind } from '../../language/kinds.ts';
import { effectsOf, type EffectOf } from '../../language/syntax/needs-change.ts';
import type { Builtin } from './declare.ts';

/** Built-ins by name. They are written with the runtime, which therefore gets them handed in. */
export class BuiltinTable {
  readonly functions = new Map<string, Builtin>();
  readonly effectOf: EffectOf;
  private readonly methods = new Map<Kind, Map<string, Builtin>>();

  constructor(builtins: readonly Builtin[]) {
    this.effectOf = effectsOf(builtins);
    for (const builtin of builtins) {
      if (builtin.on.length === 0) this.functions.set(builtin.name, builtin);
      for (const kind of builtin.on) {
        const known = this.methods.get(kind) ?? new Map<string, Builtin>();
        this.methods.set(kind, known.set(builtin.name, builtin));
      }
    }
  }

  findMethod(kind: Kind, name: string): Builtin | undefined {
    return this.methods.get(kind)?.get(name);
  }

  /** For any kind of value. */
  hasMethod(name: string): boolean {
    return [...this.methods.values()].some((methods) => methods.has(name));
  }

  methodNames(kind: Kind): Iterable<string> {
    return this.methods.get(kind)?.keys() ?? [];
  }
}
