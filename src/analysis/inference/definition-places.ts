import type { Link, Node } from '../../language/syntax/ast.ts';
import { stringValue } from './builtin-sketches.ts';

/** Whether the string at the end of a path stands where a field's definition belongs. */
export function isDefinition(path: (Node | Link)[]): boolean {
  let index = path.length - 2;
  // A wrap-only type may nest things and lists of definitions.
  while (path[index]?.kind === 'thing' || path[index]?.kind === 'list') index--;
  const [holder, argument] = [path[index], path[index + 1]];
  if (holder?.kind === 'ano') return true;
  if (holder?.kind !== 'call') return false;
  const { name, args } = holder;
  if (name.text === 'set_type') return argument === args[1] && argument.kind === 'thing';
  const action = stringValue(args[1]);
  return name.text === 'mod_type' && argument === args[3] && (action === 'add' || action === 'mod');
}
