// Reads the definition of a field, such as `&[Person?]` or `int<0:9>`, from a byte string.
// It needs no engine: whether a name is a known type or enum is for the caller to find out.
import { parseCondition, parsePattern, type Condition } from './condition.ts';
import { typeError, valueError } from './query-error.ts';

export const BUILTIN_NAMES = [
  ...(['any', 'bool', 'int', 'uint', 'pint', 'nint', 'float', 'number'] as const),
  ...(['str', 'utf8', 'raw', 'bytes', 'email', 'url', 'tel', 'datetime', 'timeval'] as const),
  ...(['regex', 'closure', 'error', 'room', 'task', 'enum', 'thing'] as const),
];

/** `[]` is a list and `{}` a set. */
export type BuiltinName = (typeof BUILTIN_NAMES)[number] | '[]' | '{}';

export interface Definition {
  /** The flags for wrapping, as they were written. */
  prefix: string;
  /** A `BuiltinName`, or else the name of a type or an enum. A pattern is a `str`. */
  name: string;
  nillable: boolean;
  /** What stands inside `[..]`, `{..}` or `thing<..>`. */
  items: { name: string; nillable: boolean } | null;
  condition: Condition | null;
  /** The `M` of `Enum{M}`. */
  member: string | null;
}

/** The definition that names the key of the id. It is no field, and `parseDefinition` is not for it. */
export const ID_DEFINITION = '#';

export function isBuiltinName(name: string): name is BuiltinName {
  return name === '[]' || name === '{}' || (BUILTIN_NAMES as string[]).includes(name);
}

function readPrefix(text: string): string {
  const [prefix] = /^[&+\-^*?!]*/.exec(text) ?? [''];
  if (new Set(prefix).size < prefix.length) throw valueError('a flag is given twice');
  if (prefix.includes('+') && prefix.includes('-')) {
    throw valueError('the flags `+` and `-` do not go together');
  }
  return prefix;
}

/** Splits off a final `?`. */
export function readNillable(text: string): { name: string; nillable: boolean } {
  const nillable = text.endsWith('?');
  const name = nillable ? text.slice(0, -1) : text;
  if (name === '') throw valueError('it names no type');
  return { name, nillable };
}

function readItems(text: string): Definition['items'] {
  if (text === '') return null;
  const items = readNillable(text);
  if (/^[[{]/.test(items.name)) throw valueError('a list or set cannot be asked of each item');
  if (/^\/|>$/.test(items.name)) throw valueError('items cannot have a condition');
  return items;
}

function readBody(body: string, nillable: boolean): Partial<Definition> {
  if (body[0] === '[' || body[0] === '{') {
    const name = body[0] === '[' ? '[]' : '{}';
    if (!body.endsWith(name[1])) throw valueError(`the closing \`${name[1]}\` is missing`);
    return { name, items: readItems(body.slice(1, -1)) };
  }
  if (body[0] === '/') return { name: 'str', condition: parsePattern(body, nillable) };
  if (body.endsWith('>')) {
    const open = body.indexOf('<');
    if (open < 0) throw valueError('the opening `<` is missing');
    const [name, inside] = [body.slice(0, open), body.slice(open + 1, -1)];
    if (name === 'thing') return { name, items: readItems(inside) };
    return { name, condition: parseCondition(name, inside, nillable) };
  }
  const [, name, member] = /^([^{]+)\{(.+)\}$/s.exec(body) ?? [];
  return member === undefined || isBuiltinName(name) ? {} : { name, member };
}

/** Raises a QueryError that says what is wrong. */
export function parseDefinition(text: string): Definition {
  const prefix = readPrefix(text);
  const { name, nillable } = readNillable(text.slice(prefix.length));
  const definition: Definition = {
    ...{ prefix, name, nillable, items: null, condition: null, member: null },
    ...readBody(name, nillable),
  };
  const { items } = definition;
  if (definition.name === '{}' && items && items.name !== 'any') {
    if (items.nillable) throw typeError('a set cannot hold nil');
    if (isBuiltinName(items.name) && items.name !== 'thing') {
      throw typeError('a set holds only things');
    }
  }
  // The server checks this only for a field that names a type.
  const isExempt = name === 'any' || name === '[]' || name === '{}' || definition.condition;
  if (prefix.includes('?') && !nillable && !isExempt) {
    throw typeError('the flag `?` leaves out nil, which this field cannot hold');
  }
  return definition;
}
