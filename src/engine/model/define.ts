// From what a user wrote to the fields and methods of a type.
import { MAX_NESTING } from '../../base/msgpack-reader.ts';
import {
  ID_DEFINITION,
  isBuiltinName,
  parseDefinition,
  readNillable,
} from '../../language/definition.ts';
import { checkName } from '../../language/names.ts';
import {
  lookupError,
  maxQuotaError,
  operationError,
  QueryError,
  typeError,
  valueError,
  quoted,
} from '../../language/query-error.ts';
import type { AnonymousType } from './anonymous.ts';
import { Closure } from './closure.ts';
import { List } from './containers.ts';
import { EnumDef } from './enum.ts';
import type { Execution } from './execution.ts';
import { checkUnlocked, type LiveSchema } from './live-schema.ts';
import { Restriction } from './restriction.ts';
import { Rule, type Base } from './rule.ts';
import { Thing } from './thing.ts';
import { Field, TypeDef, type FieldSpec } from './type.ts';
import { kindOf, typeName, type Value } from './value.ts';

const MAX_STRUCTURE_SIZE = 16 * 1024;
const MAX_SELF_REFERENCES = 255;

/** Where the names in a definition are looked up. */
export interface Context {
  schema: LiveSchema | null;
  /** For an anonymous type: collects the types and enums that it names. */
  named?: string[];
  /** Hears of what a real node would get wrong. */
  query?: Execution;
  /** The named type that a nested structure is part of. */
  definedType?: TypeDef;
  depth?: number;
  /** About how many bytes the outermost structure takes so far, packed. */
  size?: { bytes: number };
}

function findBase({ schema }: Context, name: string): Base {
  if (isBuiltinName(name)) return name;
  if (/[^\0-\x7f]/.test(name)) throw valueError('the name of a type is plain ASCII');
  const base = schema?.types.get(name) ?? schema?.enums.get(name);
  if (base === undefined) {
    const known = schema ? [...schema.types.keys(), ...schema.enums.keys()] : [];
    throw typeError(`there is no type ${quoted(name)}`).because('unknown-type', name, known);
  }
  return base;
}

/** Looks up the names in a definition. It checks nothing about the type that gets the field. */
export function resolveDefinition(context: Context, source: string): FieldSpec {
  const { prefix, name, nillable, items, condition, member } = parseDefinition(source);
  const base = findBase(context, name);
  const anythingGoes = !items || items.name === 'any' || (base === '{}' && items.name === 'thing');
  const itemRule = anythingGoes ? null : new Rule(findBase(context, items.name), items.nillable);
  if (base === '{}' && itemRule?.base instanceof EnumDef)
    throw typeError('a set holds only things');
  const rule = new Rule(base, nillable, condition, itemRule);
  if (member === null) return { rule, prefix, member, source };
  if (!(base instanceof EnumDef)) throw typeError(`\`${name}\` is not an enum`);
  return { rule, prefix, member: base.memberNamed(member), source };
}

/** The restriction for a thing that `restriction()` gives this text for; null for `any`. */
export function resolveRestriction(schema: LiveSchema | null, text: string): Restriction | null {
  try {
    const { name, nillable } = readNillable(text);
    if (name === 'any') return null;
    return new Restriction(new Rule(findBase({ schema }, name), nillable), 'thing');
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const refusal = valueError(`${quoted(text)} is not a restriction: ${error.message}`);
    throw error.reason ? refusal.because('unknown-type', error.subject, error.candidates) : refusal;
  }
}

/** The types that a new instance needs an instance of. */
export function requiredTypes(type: TypeDef): TypeDef[] {
  return type.fields.flatMap(({ rule, nested }) =>
    rule.nillable || nested ? [] : (rule.type ?? []),
  );
}

/** Raises unless the type can become wrap-only, as far as other types are concerned. */
export function checkNotRequired(schema: LiveSchema, type: TypeDef): void {
  for (const other of schema.types.values()) {
    if (other.wrapOnly || !requiredTypes(other).includes(type)) continue;
    throw operationError(
      `type \`${type.name}\` cannot become wrap-only: \`${other.name}\` requires it`,
    );
  }
}

function checkRequiredType(owner: TypeDef, { rule }: FieldSpec): void {
  const required = rule.nillable ? null : rule.type;
  if (required === null || (required === owner && owner.wrapOnly)) return;
  const reached = new Set([required]);
  for (const type of reached) for (const next of requiredTypes(type)) reached.add(next);
  if (reached.has(owner)) {
    throw valueError(
      `every \`${owner.name}\` would need another one, without end; make it \`${required.name}?\``,
    );
  }
  if (required.wrapOnly && !owner.wrapOnly) {
    throw typeError(`\`${required.name}\` is wrap-only, so only a wrap-only type can require it`);
  }
}

/** A field of a wrap-only type whose value is wrapped with a type of its own, exactly one level deep. */
export function nestedSpec(type: TypeDef, isList: boolean): FieldSpec {
  const rule = new Rule(type, false);
  const outer = isList ? new Rule('[]', false, null, rule) : rule;
  return { rule: outer, prefix: '&-', member: null, source: '' };
}

/** An empty type for a nested structure or an anonymous type. */
export function unnamedType(name: string): TypeDef {
  const type = new TypeDef(-1, name);
  type.wrapOnly = type.hideId = true;
  return type;
}

export function defineUnnamed(context: Context, name: string, structure: Thing): TypeDef {
  const size = context.size ?? { bytes: 0 };
  if (size.bytes > MAX_STRUCTURE_SIZE) throw valueError('a nested structure is limited to 16 KiB');
  size.bytes += structure.values.length < 16 ? 1 : 3;
  const type = unnamedType(name);
  defineType({ ...context, size }, type, structure);
  type.writtenOrder = structure.orderedKeys().slice();
  type.hideId = type.idKey === ID_DEFINITION;
  return type;
}

/** An anonymous type can stand for a thing, but only inside another structure. */
function isUsableInside({ size }: Context, value: Value): value is AnonymousType {
  return size !== undefined && kindOf(value) === 'ano';
}

function defineNested(
  context: Context,
  owner: TypeDef,
  name: string,
  value: Thing | List | AnonymousType,
): FieldSpec {
  if (!owner.wrapOnly) throw valueError('only a wrap-only type can have a nested structure');
  const depth = (context.depth ?? 0) + 1;
  if (depth > MAX_NESTING / 4) throw valueError('this structure nests too deeply');
  if (value instanceof List && value.items.length !== 1) {
    throw valueError('a nested list holds exactly one thing');
  }
  const structure = value instanceof List ? value.items[0] : value;
  if (isUsableInside(context, structure)) return nestedSpec(structure.type, value instanceof List);
  if (!(structure instanceof Thing)) {
    throw typeError(`a nested list holds a thing, not \`${typeName(structure)}\``);
  }
  const type = defineUnnamed(
    { definedType: owner, ...context, depth },
    `${owner.name}.${name}`,
    structure,
  );
  return nestedSpec(type, value instanceof List);
}

/** What the user gave for a field: a definition, or a nested structure. */
export function defineField(
  context: Context,
  owner: TypeDef,
  name: string,
  value: Value,
): FieldSpec {
  if (value instanceof Thing || value instanceof List || isUsableInside(context, value))
    return defineNested(context, owner, name, value);
  if (typeof value !== 'string') {
    throw typeError(
      `\`${owner.name}.${name}\` needs a definition such as 'int', or a closure, and got \`${typeName(value)}\``,
    );
  }
  try {
    const spec = resolveDefinition(context, value);
    const { base } = spec.rule.items ?? spec.rule;
    if (typeof base !== 'string') context.named?.push(base.name);
    if (typeof base !== 'string' && base !== (context.definedType ?? owner)) checkUnlocked(base);
    checkRequiredType(owner, spec);
    if (
      spec.rule.base === 'thing' &&
      spec.rule.items?.nillable &&
      typeof base === 'string' &&
      !owner.wrapOnly
    ) {
      context.query?.warn(
        `ThingsDB 1.9.2 lets you assign only nil to the keys of a ${quoted(value)}`,
      );
    }
    return spec;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const message = `${quoted(value)} is no definition for \`${owner.name}.${name}\`: ${error.message}`;
    throw Object.assign(error, { message });
  }
}

/** Raises when too many of a type's fields, as they would be, refer to the type itself. */
export function checkSelfReferences(type: TypeDef, specs: FieldSpec[]): void {
  const count = specs.filter(({ rule }) => (rule.items ?? rule).base === type).length;
  if (count <= MAX_SELF_REFERENCES) return;
  throw maxQuotaError(`a type can refer to itself ${MAX_SELF_REFERENCES} times at most`);
}

export function checkNoIdKey(type: TypeDef, idKey = type.idKey): void {
  if (idKey === ID_DEFINITION) return;
  throw lookupError(`type \`${type.name}\` already shows its id as \`${idKey}\``);
}

/** After a fault, the server counts a nested thing before it as a use of the type with id 0. */
function noteFault({ schema }: Context, type: TypeDef): void {
  const first = schema?.typesById.get(0);
  if (first?.deleted === false) first.hasFalseUse ||= first !== type;
  else schema?.store.query?.warn('ThingsDB 1.9.2 hangs on a fault that follows a nested structure');
}

/**
 * Gives a type without fields what the structure defines: all of it, or after an error nothing. A
 * method that it has already stays. `onExtra` hears of each new method, and of the key of the id.
 */
export function defineType(
  context: Context,
  type: TypeDef,
  structure: Thing,
  onExtra?: () => void,
): void {
  const fields: Field[] = [];
  const methods = new Map(type.methods);
  let { idKey } = type;
  const define = (name: string, index: number): void => {
    const value = structure.values[index];
    checkName(name);
    if (context.size)
      context.size.bytes += name.length + 1 + (typeof value === 'string' ? value.length + 1 : 0);
    if (value === ID_DEFINITION) {
      checkNoIdKey(type, idKey);
      idKey = name;
      onExtra?.();
    } else if (value instanceof Closure) {
      if (type.methods.has(name)) return;
      methods.set(name, value.detach());
      onExtra?.();
    } else fields.push(new Field(type, name, defineField(context, type, name, value)));
    if (type.hasName(name)) {
      throw lookupError(`type \`${type.name}\` already has \`${name}\``).because(
        'already-exists',
        name,
      );
    }
  };
  try {
    structure.orderedKeys().forEach(define);
  } catch (error) {
    if (fields.some((field) => field.nested && field.rule.base !== '[]')) noteFault(context, type);
    throw error;
  }
  checkSelfReferences(
    type,
    fields.map((field) => field.spec),
  );
  type.setFields(fields);
  type.methods = methods;
  type.idKey = idKey;
}
