// Strings that name something: a type, an action of `mod_type`, a definition, a property.
import { named } from '../../language/schema.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { isDefinition } from '../inference/definition-places.ts';
import { BASE_DEFINITIONS } from '../inference/definition-sketch.ts';
import { type Environment, namesOf } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import type { Analysis } from './analyse.ts';
import { describeNamed } from './describe.ts';
import type { Suggestion } from './suggestion.ts';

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
const ACTIONS = new Map([
  ['mod_type', TYPE_ACTIONS],
  ['mod_enum', ENUM_ACTIONS],
]);

const TAKES_TYPE =
  /^(new|wrap|map_wrap|map_type|to_type|type_(all|count|info)|(set|mod|del|has|rename)_type)$/;
const TAKES_ENUM = /^(enum|enum_(info|map)|(mod|del|has|rename)_enum)$/;
const TAKES_PROCEDURE = /^(run|procedure_(doc|info)|(mod|del|has|rename)_procedure)$/;
const TAKES_MODULE = /^(module_info|set_module_\w+|(?!new)[a-z]+_module)$/;
const TAKES_COLLECTION = /^(collection_info|(del|has|rename)_collection)$/;
const TAKES_KEY = /^(get|set|has|del|ren)$/;

function plain(labels: Iterable<string>, kind: Suggestion['kind']): Suggestion[] {
  return Array.from(labels, (label) => ({ label, kind, own: true }));
}

export function schemaNames(environment: Environment, kind: 'type' | 'enum'): Suggestion[] {
  return namesOf(kind === 'type' ? environment.schema.types : environment.schema.enums).map(
    (label) => ({
      label,
      kind,
      detail: kind,
      description: describeNamed(label, environment),
      own: true,
    }),
  );
}

function definitions(environment: Environment): Suggestion[] {
  const bases = Array.from(BASE_DEFINITIONS, ([label, [, doc]]): Suggestion => {
    return { label, kind: 'keyword', description: { title: `'${label}'`, doc } };
  });
  return [...bases, ...schemaNames(environment, 'type'), ...schemaNames(environment, 'enum')];
}

function firstArgument(callee: string, environment: Environment): Suggestion[] {
  if (TAKES_TYPE.test(callee)) return schemaNames(environment, 'type');
  if (TAKES_ENUM.test(callee)) return schemaNames(environment, 'enum');
  if (TAKES_PROCEDURE.test(callee))
    return plain(namesOf(environment.schema.procedures), 'function');
  if (TAKES_MODULE.test(callee)) return plain(environment.modules, 'constant');
  return TAKES_COLLECTION.test(callee) ? plain(environment.collections, 'constant') : [];
}

function modification(
  callee: string,
  args: Node[],
  index: number,
  environment: Environment,
): Suggestion[] {
  const actions = ACTIONS.get(callee);
  if (actions && index === 1)
    return actions.map(([label, detail, doc]) => {
      return { label, kind: 'keyword', detail, description: { title: `'${label}'`, doc } };
    });
  const [name = '', action] = args.map(stringValue);
  const owner = named(environment.schema.types, name) ?? named(environment.schema.enums, name);
  if (!actions || !owner || index !== 2 || action === 'add') return [];
  const values = 'fields' in owner ? owner.fields : owner.members;
  return [...plain(namesOf(values), 'property'), ...plain(namesOf(owner.methods), 'method')];
}

/** The last part of the path is the string that holds the cursor. */
export function completeString({ path, inference }: Analysis): Suggestion[] {
  const { environment } = inference;
  if (isDefinition(path)) return definitions(environment);
  const [parent, string] = path.slice(-2) as [Node | Link, Node?];
  const keys = (link: Link): Suggestion[] => {
    const receiver = inference.receivers.get(link);
    return receiver ? plain(propertiesOf(receiver, environment).keys(), 'property') : [];
  };
  if (parent.kind === 'index' && parent.index === string) return keys(parent);
  if (!string || (parent.kind !== 'call' && parent.kind !== 'method')) return [];
  const callee = parent.name.text;
  const index = parent.args.indexOf(string);
  if (index > 0) return modification(callee, parent.args, index, environment);
  if (parent.kind === 'method' && TAKES_KEY.test(callee)) return keys(parent);
  return firstArgument(callee, environment);
}
