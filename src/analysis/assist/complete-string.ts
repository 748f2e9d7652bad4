// Strings that name something: a type, an action of `mod_type`, a definition, a property.
import { named } from '../../language/schema.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { ACTIONS, isDefinition, namedBy } from '../inference/definition-places.ts';
import { BASE_DEFINITIONS } from '../inference/definition-sketch.ts';
import { type Environment, namesOf } from '../inference/environment.ts';
import { propertiesOf } from '../inference/members.ts';
import type { Analysis } from './analyse.ts';
import { describeNamed } from './describe.ts';
import type { Suggestion } from './suggestion.ts';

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
  const kind = namedBy(callee);
  if (kind === 'type') return schemaNames(environment, 'type');
  if (kind === 'enum') return schemaNames(environment, 'enum');
  if (kind === 'procedure') return plain(namesOf(environment.schema.procedures), 'function');
  if (kind === 'module') return plain(namesOf(environment.modules), 'constant');
  return kind === 'collection' ? plain(environment.collections, 'constant') : [];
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
