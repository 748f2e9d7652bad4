import { Thing } from '../model/thing.ts';
import type { BuiltinTable } from '../runtime/builtin-table.ts';
import type { Call } from './trace.ts';

const KINDS_WITH_CALLBACKS = ['list', 'set', 'thing', 'str'] as const;

/** What to call a call, from the code that made it. A closure has no name of its own. */
export function nameOfCall(call: Call, step: number, builtins: BuiltinTable): string {
  const { closure, from, caller } = call;
  if (!closure) return 'query';
  if (!caller) return 'future callback';

  const self = call.variables.get(closure.params[0])?.at(step);
  const type = self instanceof Thing ? self.shape.type : null;
  const [method] = [...(type?.methods ?? [])].find(([, other]) => other === closure) ?? [];
  if (method) return `${type!.name}.${method}()`;

  const part = from?.part;
  if (!part) return 'computed field';
  if (part.kind !== 'call' && part.kind !== 'method') return 'closure';
  const name = part.name.text;
  if (part.kind === 'method' && name === 'call') return 'closure';
  const isBuiltin =
    part.kind === 'call'
      ? builtins.functions.has(name)
      : KINDS_WITH_CALLBACKS.some((kind) => builtins.findMethod(kind, name));
  if (!isBuiltin) return `${name}()`;
  return name === 'run' ? 'procedure' : `${name} callback`;
}
