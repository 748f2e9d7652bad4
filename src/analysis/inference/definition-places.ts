// The strings that name something: a definition, an action of `mod_type`, a type.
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

type Actions = [action: string, args: string, about: string][];

const TYPE_ACTIONS: Actions = [
  ['add', 'name, definition, initial?', 'Adds a field, or a method when given a closure.'],
  [
    'mod',
    'name, definition, callback?',
    'Changes a field or method. The callback converts values.',
  ],
  ['del', 'name', 'Removes a field or method.'],
  ['ren', 'name, to', 'Renames a field or method.'],
  ['rel', 'name, other', 'Keeps two fields pointing at each other, or with nil stops that.'],
  ['all', 'callback', 'Calls the callback with each instance.'],
  ['wpo', 'bool', 'Sets whether the type is only for wrapping.'],
  ['hid', 'bool', 'Sets whether answers leave out the id.'],
  ['idx', 'bool', 'Sets whether the type keeps an index of its instances.'],
];
const ENUM_ACTIONS: Actions = [
  ['add', 'name, value', 'Adds a member, or a method when given a closure.'],
  ['mod', 'name, value', 'Changes the value of a member, or a method.'],
  ['del', 'name', 'Removes a member or method.'],
  ['ren', 'name, to', 'Renames a member or method.'],
  ['def', 'name', 'Makes this member the default.'],
];
export const ACTIONS = new Map([
  ['mod_type', TYPE_ACTIONS],
  ['mod_enum', ENUM_ACTIONS],
]);

const TAKES_TYPE =
  /^(new|wrap|map_wrap|map_type|to_type|type_(all|count|info)|(set|mod|del|has|rename)_type)$/;
const TAKES_ENUM = /^(enum|enum_(info|map)|(mod|del|has|rename)_enum)$/;
const TAKES_PROCEDURE = /^(run|procedure_(doc|info)|(mod|del|has|rename)_procedure)$/;
const TAKES_MODULE = /^(module_info|set_module_\w+|(?!new)[a-z]+_module)$/;
const TAKES_COLLECTION = /^(collection_info|(del|has|rename)_collection)$/;

/** What the first argument of a built-in is the name of, when that exists already. */
export function namedBy(
  callee: string,
): 'type' | 'enum' | 'procedure' | 'module' | 'collection' | null {
  if (TAKES_TYPE.test(callee)) return 'type';
  if (TAKES_ENUM.test(callee)) return 'enum';
  if (TAKES_PROCEDURE.test(callee)) return 'procedure';
  if (TAKES_MODULE.test(callee)) return 'module';
  return TAKES_COLLECTION.test(callee) ? 'collection' : null;
}
