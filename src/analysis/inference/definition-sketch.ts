// The values that a field definition such as `'[User]?'` stands for.
import { encodeUtf8 } from '../../base/byte-string.ts';
import { type Definition, ID_DEFINITION, parseDefinition } from '../../language/definition.ts';
import type { Kind } from '../../language/kinds.ts';
import { RESERVED_NAMES } from '../../language/names.ts';
import { QueryError } from '../../language/query-error.ts';
import { named, type WrittenDefinition } from '../../language/schema.ts';
import type { Environment } from './environment.ts';
import { orAlso, type Sketch, unknown } from './sketch.ts';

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

const OTHER_KINDS = new Map<string, Kind[]>([
  ['number', ['int']],
  ['raw', ['bytes', 'mpdata']],
  ['thing', ['typed']],
  ['enum', ['nil']],
]);

const MAX_REMEMBERED = 2000;
/** Each use of a field asks again, and a pattern is costly to read. */
const remembered = new Map<string, Definition | QueryError>();

/** What the engine makes of a definition, or why it refuses it. */
export function readDefinition(text: string): Definition | QueryError {
  let definition = remembered.get(text);
  if (definition) return definition;
  try {
    definition = parseDefinition(encodeUtf8(text));
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    definition = error;
  }
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  remembered.set(text, definition);
  return definition;
}

/** The nested structure of a wrap-only type counts as a plain thing. */
export function definitionText(definition: WrittenDefinition): string {
  if (typeof definition === 'string') return definition;
  return definition.isList ? '[thing]' : 'thing';
}

/** The values of the type or enum of this name. */
export function namedSketch(name: string, { schema }: Environment): Sketch {
  if (named(schema.enums, name)) return { kind: 'enum', name };
  return named(schema.types, name) ? { kind: 'typed', name } : unknown();
}

/** `field` is the one that has the definition, such as `Team.members`. */
export function definitionSketch(text: string, environment: Environment, field = ''): Sketch {
  if (text === ID_DEFINITION) return { kind: 'int' };
  const definition = readDefinition(text);
  if (definition instanceof QueryError) return unknown();
  const sketchOf = (name: string, nillable = false): Sketch => {
    const kind = name === '[]' ? 'list' : name === '{}' ? 'set' : BASE_DEFINITIONS.get(name)?.[0];
    const sketch = kind ? { kind, or: OTHER_KINDS.get(name) } : namedSketch(name, environment);
    return nillable ? orAlso(sketch, 'nil') : sketch;
  };
  const { name, nillable, items } = definition;
  const sketch = sketchOf(name, nillable);
  if (!items || items.name === 'any')
    return name === '{}' ? { ...sketch, item: sketchOf('thing') } : sketch;
  const restriction = { definition: items.name + (items.nillable ? '?' : ''), field };
  return {
    kind: sketch.kind,
    or: sketch.or,
    item: sketchOf(items.name, items.nillable),
    restriction,
  };
}

/** The value whose type has this name, as `type()` and the engine's messages give it. */
export function sketchOfTypeName(name: string, environment: Environment): Sketch {
  if (name === '<anonymous>') return { kind: 'ano' };
  if (name.startsWith('<')) return { kind: 'wrap', name: name.slice(1, -1) };
  const sketch = namedSketch(name, environment);
  if (sketch.name) return sketch;
  // A preview, or a lesson, leaves nothing behind of the type that it made.
  return RESERVED_NAMES.has(name) ? { kind: name as Kind } : { kind: 'typed', name };
}
