import { ID_DEFINITION, isBuiltinName } from '../../language/definition.ts';
import { QueryError } from '../../language/query-error.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { BASE_DEFINITIONS, readDefinition } from '../inference/definition-sketch.ts';
import { note, type Note, replace } from './note.ts';
import { spellingNote } from './spelling.ts';

const FOREIGN = new Map(
  Object.entries({
    string: 'str',
    text: 'str',
    boolean: 'bool',
    integer: 'int',
    double: 'float',
    date: 'datetime',
    object: 'thing',
    list: '[]',
    array: '[]',
    set: '{}',
  }),
);

/**
 * What is certainly wrong with a definition. `names` are the types and enums that may exist by then,
 * or null when there is no telling.
 */
export function definitionProblem(
  node: NodeOf<'string'>,
  names: Set<string> | null,
): { message: string; note: Note | null } | null {
  const { value } = node;
  const inside = { start: node.start + 1, end: node.end - 1 };
  const problem = (message: string, advice: Note | null = null) => ({ message, note: advice });
  if (value === ID_DEFINITION) return null;
  const definition = readDefinition(value);
  if (definition instanceof QueryError) {
    const item = /^\{(\w+\??)\}$/.exec(value)?.[1];
    const about = 'A list holds any value.';
    const advice = item ? note(about, `Change to [${item}]`, replace(inside, `[${item}]`)) : null;
    return problem(definition.message, advice);
  }
  const base = (definition.items ?? definition).name;
  if (isBuiltinName(base)) return null;
  if (!/^\w+$/.test(base)) {
    const item = /^(\w+\??)\[\]$/.exec(value)?.[1];
    const about = 'The item goes between the brackets.';
    const advice = item ? note(about, `Change to [${item}]`, replace(inside, `[${item}]`)) : null;
    return problem('this is not a definition', advice);
  }
  if (!names || names.has(base)) return null;
  const start = inside.start + value.indexOf(base);
  const name = { text: base, start, end: start + base.length };
  const ours = FOREIGN.get(base.toLowerCase());
  const advice = ours
    ? note(`The definition for this is \`${ours}\`.`, `Change to ${ours}`, replace(name, ours))
    : spellingNote(name, [...names, ...BASE_DEFINITIONS.keys()]);
  return problem(`there is no type \`${base}\``, advice);
}
