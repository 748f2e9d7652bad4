// Field definitions such as `'[User]?'`, read loosely: the engine has the last word on them.
import type { Kind } from '../../language/kinds.ts';
import type { Schema } from './schema.ts';
import { type Shape, unknown } from './shape.ts';

export const BASE_DEFINITIONS = new Map<string, [kind: Kind | 'unknown', about: string]>([
  ['str', ['str', 'Text. `str<1:20>` limits its length.']],
  ['int', ['int', 'A whole number. `int<0:10>` limits its range.']],
  ['float', ['float', 'A float; an int does not fit. `float<0:1>` limits its range.']],
  ['bool', ['bool', '`true` or `false`.']],
  ['number', ['float', 'An int or a float.']],
  ['uint', ['int', 'An int of 0 or more.']],
  ['pint', ['int', 'An int of 1 or more.']],
  ['nint', ['int', 'An int of -1 or less.']],
  ['utf8', ['str', 'Text that is valid UTF-8.']],
  ['raw', ['str', 'A string or bytes.']],
  ['bytes', ['bytes', 'Binary data.']],
  ['email', ['str', 'An email address, or an empty string.']],
  ['url', ['str', 'A URL, or an empty string.']],
  ['tel', ['str', 'A telephone number, or an empty string.']],
  ['datetime', ['datetime', 'A moment, sent as text.']],
  ['timeval', ['timeval', 'A moment, sent as a time stamp.']],
  ['regex', ['regex', 'A regular expression.']],
  ['closure', ['closure', 'A closure.']],
  ['error', ['error', 'An error value.']],
  ['room', ['room', 'A room for events.']],
  ['task', ['task', 'A scheduled task.']],
  ['thing', ['thing', 'Any thing. `thing<int>` restricts its values.']],
  ['enum', ['enum', 'A member of any enum, or nil.']],
  ['any', ['unknown', 'Any value.']],
]);

interface DefinitionParts {
  container: 'list' | 'set' | 'thing' | null;
  /** The name at the heart, without `?`. It is empty in `[]`, and `str` for a pattern. */
  base: string;
  /** Such as `<1:5>` or `{RED}`. */
  condition: string;
}

const CONTAINERS = [
  ['list', /^\[([^]*)\]$/],
  ['set', /^\{([^]*)\}$/],
  ['thing', /^thing<([^]*)>$/],
] as const;

export function splitDefinition(definition: string): DefinitionParts {
  let text = definition.replace(/^[&+\-^*?!]+/, '').replace(/\?$/, '');
  let container: DefinitionParts['container'] = null;
  for (const [kind, pattern] of CONTAINERS) {
    const inner = pattern.exec(text)?.[1];
    if (inner === undefined) continue;
    [container, text] = [kind, inner.replace(/\?$/, '')];
    break;
  }
  if (text.startsWith('/')) return { container, base: 'str', condition: '' };
  const [, base = text, condition = ''] = /^(\w+)(<[^]*>|\{[^]*\})$/.exec(text) ?? [];
  return { container, base, condition };
}

/** The shape of the values that a type or enum of this name has. */
export function namedShape(name: string, schema: Schema): Shape {
  if (schema.enums.has(name)) return { kind: 'enum', name };
  return schema.types.has(name) ? { kind: 'typed', name } : unknown();
}

export function definitionShape(definition: string, schema: Schema): Shape {
  if (definition === '#') return { kind: 'int' };
  const { container, base } = splitDefinition(definition);
  const kind = BASE_DEFINITIONS.get(base)?.[0];
  const shape = kind ? { kind } : namedShape(base, schema);
  if (container === 'set' && !base) return { kind: 'set', item: { kind: 'thing' } };
  return container ? { kind: container, item: shape } : shape;
}
