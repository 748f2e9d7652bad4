// What the schema tools need to know about a definition. The node has already checked it, or will.
import type { WrittenDefinition } from '../../../language/schema.ts';

export const ID_DEFINITION = '#';

export interface Shape {
  /** Wrap flags such as `&` and `*`. */
  prefix: string;
  container: 'one' | 'list' | 'set' | 'map';
  /** What is held: `int`, `any`, or the name of a type or enum. A pattern holds `str`. */
  base: string;
  nillable: boolean;
  itemsNillable: boolean;
  /** A range, length, pattern or default, as written. */
  condition: string;
  /** The `M` of `E{M}`. */
  member: string;
}

const CONTAINERS = [
  ['list', /^\[(\w*)(\??)\]$/, 'any'],
  ['set', /^\{(\w*)(\??)\}$/, 'thing'],
  ['map', /^thing<(\w*)(\??)>$/, 'any'],
] as const;

const WIDER_BASES: Record<string, string[]> = {
  int: ['number'],
  uint: ['int', 'number'],
  pint: ['uint', 'int', 'number'],
  nint: ['int', 'number'],
  float: ['number'],
  str: ['raw'],
  bytes: ['raw'],
  utf8: ['str', 'raw'],
  email: ['str', 'raw'],
  url: ['str', 'raw'],
  tel: ['str', 'raw'],
};

export function shapeOf(definition: string): Shape {
  const [, prefix, body, mark] = /^([&+\-^*?!]*)([^]*?)(\??)$/.exec(definition)!;
  const plain = { prefix, nillable: !!mark, itemsNillable: false, condition: '', member: '' };
  for (const [container, pattern, unrestricted] of CONTAINERS) {
    const match = pattern.exec(body);
    if (match) {
      return { ...plain, container, base: match[1] || unrestricted, itemsNillable: !!match[2] };
    }
  }
  if (body.startsWith('/')) return { ...plain, container: 'one', base: 'str', condition: body };
  const [, base, member = '', condition] = /^(#|\w*)(?:\{(\w+)\})?([^]*)$/.exec(body)!;
  return { ...plain, container: 'one', base, member, condition };
}

export function isClosureText(definition: string): boolean {
  return definition.startsWith('|');
}

/** The shapes in a definition: its own, or those of a nested structure. */
export function shapesIn(definition: WrittenDefinition): Shape[] {
  if (typeof definition !== 'string') {
    return definition.fields.flatMap((field) => shapesIn(field.definition));
  }
  return isClosureText(definition) ? [] : [shapeOf(definition)];
}

export function mentions(definition: WrittenDefinition, name: string): boolean {
  return shapesIn(definition).some(({ base }) => base === name);
}

/** The type or other base that the field cannot be without, if any. */
export function requiredBase(definition: WrittenDefinition): string | undefined {
  if (typeof definition !== 'string') return undefined;
  const { container, nillable, base } = shapeOf(definition);
  return container === 'one' && !nillable ? base : undefined;
}

/** The type that a field could have a relation with: only `T?` and `{T}` can. */
export function relatableBase(definition: WrittenDefinition): string | undefined {
  if (typeof definition !== 'string') return undefined;
  const { container, nillable, base } = shapeOf(definition);
  return container === (nillable ? 'one' : 'set') ? base : undefined;
}

export function sameDefinition(a: WrittenDefinition, b: WrittenDefinition): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The definition as it reads after renames. `rename` gets `Name` and `Enum.MEMBER`. */
export function renamedDefinition(
  definition: WrittenDefinition,
  rename: (path: string) => string | undefined,
): WrittenDefinition {
  if (typeof definition !== 'string') {
    const fields = definition.fields.map((field) => ({
      name: field.name,
      definition: renamedDefinition(field.definition, rename),
    }));
    return { isList: definition.isList, fields };
  }
  const { base, member, condition } = shapeOf(definition);
  if (condition || isClosureText(definition)) return definition;
  const newMember = member && `{${rename(`${base}.${member}`) ?? member}}`;
  return definition.replace(/\w+(\{\w+\})?(?=\W*$)/, (text) => {
    const newBase = rename(base);
    return newBase ? newBase + newMember : text;
  });
}

/**
 * True only where a node takes the new definition without a callback. It may say no to a change
 * that a node would take, which costs no more than a callback that keeps each value.
 */
export function widens(from: WrittenDefinition, to: WrittenDefinition): boolean {
  if (typeof to !== 'string') return false;
  const wide = shapeOf(to);
  if (wide.container === 'one' && wide.base === 'any') return true;
  if (typeof from !== 'string') return false;
  const narrow = shapeOf(from);
  if (narrow.nillable && !wide.nillable) return false;
  if (wide.condition && wide.condition !== narrow.condition) return false;
  if (narrow.container !== wide.container) return false;
  if (wide.container === 'list' && wide.base === 'any') return true;
  if (narrow.itemsNillable && !wide.itemsNillable) return false;
  if (narrow.base === wide.base) return true;
  return (
    wide.container === 'one' &&
    !wide.condition &&
    Object.hasOwn(WIDER_BASES, narrow.base) &&
    WIDER_BASES[narrow.base].includes(wide.base)
  );
}

/** One line for people to read. */
export function describeDefinition(definition: WrittenDefinition): string {
  if (typeof definition === 'string') return definition;
  const names = `{${definition.fields.map(({ name }) => `${name}:…`).join(', ')}}`;
  return definition.isList ? `[${names}]` : names;
}
