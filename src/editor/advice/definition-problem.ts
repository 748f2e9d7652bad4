import type { NodeOf } from '../../language/syntax/ast.ts';
import { BASE_DEFINITIONS, splitDefinition } from '../analysis/definition.ts';
import { note, type Note, replace } from './note.ts';
import { spellingNote } from './spelling.ts';

const TAKES_CONDITION = /^(str|utf8|int|float|bool|email|url|tel)$/;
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
  const { container, base, condition } = splitDefinition(value);
  const inside = { start: node.start + 1, end: node.end - 1 };
  const problem = (message: string, advice: Note | null = null) => ({ message, note: advice });
  if (base === '#' || (container && !base)) return null;
  if (!/^\w+$/.test(base)) {
    const item = /^(\w+\??)\[\]$/.exec(value)?.[1];
    const about = 'The item goes between the brackets.';
    if (container && /^[[{]/.test(base))
      return problem('lists and sets cannot be nested in a definition');
    const advice = item ? note(about, `Change to [${item}]`, replace(inside, `[${item}]`)) : null;
    return problem('this is not a definition', advice);
  }
  if (BASE_DEFINITIONS.has(base)) {
    if (container === 'set' && base !== 'thing' && base !== 'any')
      return problem(
        'a set holds only things',
        note(
          'A list holds any value.',
          `Change to [${base}]`,
          replace(inside, value.replace('{', '[').replace('}', ']')),
        ),
      );
    if (condition && container) return problem('the items of a container cannot have a condition');
    return condition && !TAKES_CONDITION.test(base)
      ? problem(`\`${base}\` takes no condition`)
      : null;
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
