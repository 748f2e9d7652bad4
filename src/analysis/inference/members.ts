// What can follow the dot after a value of some sketch.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { ID_DEFINITION } from '../../language/definition.ts';
import { type ClosureSchema, named } from '../../language/schema.ts';
import { methodOf } from './builtins.ts';
import { definitionSketch, definitionText } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import {
  type Callable,
  doubted,
  GUESS,
  isKnown,
  merge,
  type Sketch,
  sketchLabel,
  unknown,
} from './sketch.ts';

/** The fields of an instance. The name of its id is none: that shows only in answers. */
export function fieldsOf(
  typeName: string | undefined,
  environment: Environment,
): [string, string][] {
  return (named(environment.schema.types, typeName ?? '')?.fields ?? [])
    .filter(({ definition }) => definition !== ID_DEFINITION)
    .map(({ name, definition }) => [name, definitionText(definition)]);
}

export function fieldDefinition(
  typeName: string | undefined,
  name: string,
  { schema }: Environment,
): string | undefined {
  const field = named(named(schema.types, typeName ?? '')?.fields ?? [], name);
  return field && definitionText(field.definition);
}

export function propertySketch(owner: Sketch, name: string, environment: Environment): Sketch {
  if (owner.kind === 'thing') {
    const item = owner.item && doubted(owner.item, owner.restriction ? 0 : GUESS);
    return doubted(owner.props?.get(name) ?? item ?? unknown(), owner.doubt);
  }
  const definition = owner.kind === 'typed' && fieldDefinition(owner.name, name, environment);
  if (!definition) return unknown();
  return doubted(definitionSketch(definition, environment, `${owner.name}.${name}`), owner.doubt);
}

/** One item of a list or set, or one value of a thing. */
export function itemSketch(owner: Sketch): Sketch {
  const { kind, item, doubt } = owner;
  if (kind === 'str' || kind === 'bytes') return { kind, or: owner.or, doubt };
  if (isKnown(item)) return doubted(item, doubt);
  if (kind === 'set') return { kind: 'thing', or: ['typed'], doubt };
  return doubted(merge([...(owner.props?.values() ?? [])]), GUESS);
}

/** The methods that users gave to the value's type or enum. */
export function ownMethods(owner: Sketch, { schema }: Environment): ClosureSchema[] {
  const group: { name: string; methods: ClosureSchema[] }[] =
    owner.kind === 'enum' ? schema.enums : schema.types;
  return named(group, owner.name ?? '')?.methods ?? [];
}

export type Callee =
  | { builtin: CatalogEntry }
  | { name: string; callable: Callable; role: 'procedure' | 'closure' | 'method' | 'function' };

/** Follows the engine's order: a built-in, a method of the type, a closure in a property. */
export function findMethod(owner: Sketch, name: string, environment: Environment): Callee | null {
  const builtin = methodOf(owner.kind, name);
  if (builtin) return { builtin };
  const module = owner.kind === 'module' && named(environment.modules, owner.name ?? '');
  const exposed = module && named(module.functions ?? [], name);
  if (exposed) return { name, callable: exposed, role: 'function' };
  const method = named(ownMethods(owner, environment), name);
  // The first parameter of a method receives the value itself.
  if (method) return { name, callable: method, role: 'method' };
  const { callable } = propertySketch(owner, name, environment);
  return callable ? { name, callable, role: 'closure' } : null;
}

/** The known properties of a thing, each with a label for what it holds. */
export function propertiesOf(owner: Sketch, environment: Environment): Map<string, string> {
  if (owner.kind === 'typed') return new Map(fieldsOf(owner.name, environment));
  return new Map(Array.from(owner.props ?? [], ([key, sketch]) => [key, sketchLabel(sketch)]));
}
