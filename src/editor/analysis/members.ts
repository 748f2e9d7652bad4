// What can follow the dot after a value of some shape.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { methodOf } from './builtins.ts';
import { definitionShape } from './definition.ts';
import type { Schema } from './schema.ts';
import { type Callable, isKnown, merge, type Shape, shapeLabel, unknown } from './shape.ts';

/** The fields of an instance. The name of its id is none: that shows only in answers. */
export function fieldsOf(typeName: string | undefined, schema: Schema): [string, string][] {
  const fields = schema.types.get(typeName ?? '')?.fields ?? [];
  return [...fields].filter(([, definition]) => definition !== '#');
}

export function propertyShape(owner: Shape, name: string, schema: Schema): Shape {
  if (owner.kind === 'thing') return owner.props?.get(name) ?? owner.item ?? unknown();
  const definition = owner.kind === 'typed' && schema.types.get(owner.name ?? '')?.fields.get(name);
  return definition ? definitionShape(definition, schema) : unknown();
}

/** One item of a list or set, or one value of a thing. */
export function itemShape(owner: Shape): Shape {
  if (owner.kind === 'str' || owner.kind === 'bytes') return { kind: owner.kind };
  if (isKnown(owner.item)) return owner.item;
  if (owner.kind === 'set') return { kind: 'thing' };
  return merge([...(owner.props?.values() ?? [])]);
}

/** The methods that users gave to the value's type or enum. */
export function ownMethods(owner: Shape, schema: Schema): Map<string, Callable> {
  const group = owner.kind === 'enum' ? schema.enums : schema.types;
  return group.get(owner.name ?? '')?.methods ?? new Map();
}

export type Callee =
  | { builtin: CatalogEntry }
  | { name: string; callable: Callable; role: 'procedure' | 'closure' | 'method' };

/** Follows the engine's order: a built-in, a method of the type, a closure in a property. */
export function findMethod(owner: Shape, name: string, schema: Schema): Callee | null {
  const builtin = methodOf(owner.kind, name);
  if (builtin) return { builtin };
  const method = ownMethods(owner, schema).get(name);
  // The first parameter of a method receives the value itself.
  if (method) return { name, callable: method, role: 'method' };
  const { callable } = propertyShape(owner, name, schema);
  return callable ? { name, callable, role: 'closure' } : null;
}

/** The known properties of a thing, each with a label for what it holds. */
export function propertiesOf(owner: Shape, schema: Schema): Map<string, string> {
  if (owner.kind === 'typed') return new Map(fieldsOf(owner.name, schema));
  return new Map(Array.from(owner.props ?? [], ([key, shape]) => [key, shapeLabel(shape)]));
}
