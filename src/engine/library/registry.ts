// Built-ins by name. The runtime looks here, and `catalog.ts` fills it: the built-ins need the
// runtime, so the runtime cannot import them.
import type { Kind } from '../values/value.ts';
import type { Builtin, Effect, ScopeKind } from './declare.ts';

const functions = new Map<string, Builtin>();
const methods = new Map<Kind, Map<string, Builtin>>();
/** The text does not tell a receiver's kind, so the strongest effect of a name counts. */
const methodEffects = new Map<string, Effect>();
const STRENGTH: Effect[] = ['none', 'container', 'data', 'always'];

export function register(builtin: Builtin): void {
  const { name, effect } = builtin;
  if (builtin.on.length === 0) functions.set(name, builtin);
  for (const kind of builtin.on) {
    methods.set(kind, (methods.get(kind) ?? new Map<string, Builtin>()).set(name, builtin));
    const known = methodEffects.get(name) ?? 'none';
    if (STRENGTH.indexOf(effect) > STRENGTH.indexOf(known)) methodEffects.set(name, effect);
  }
}

export function findFunction(name: string): Builtin | undefined {
  return functions.get(name);
}

export function findMethod(kind: Kind, name: string): Builtin | undefined {
  return methods.get(kind)?.get(name);
}

export function functionNames(): Iterable<string> {
  return functions.keys();
}

export function methodNames(kind: Kind): Iterable<string> {
  return methods.get(kind)?.keys() ?? [];
}

export function effectOf(name: string, isMethod: boolean, scope: ScopeKind): Effect {
  // `@thingsdb` has no stored things, but `del` may be that of a task.
  if (isMethod && name === 'del' && scope === 'thingsdb') return 'always';
  if (isMethod) return methodEffects.get(name) ?? 'none';
  const builtin = functions.get(name);
  return builtin?.scopes.includes(scope) ? builtin.effect : 'none';
}
