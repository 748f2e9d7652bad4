// Making instances, and the values that their fields start with.
import { compileQuery } from '../runtime/program.ts';
import type { Eval, Query } from '../runtime/query.ts';
import { warnIfLinked } from '../values/clone.ts';
import { asProperty, createThing, emptyThing } from '../values/construct.ts';
import { List, ThingSet } from '../values/containers.ts';
import { typeError } from '../values/query-error.ts';
import { Bytes, Float } from '../values/scalars.ts';
import { Thing } from '../values/thing.ts';
import { typeName, type Value } from '../values/value.ts';
import type { BuiltinName } from './definition.ts';
import { EnumDef } from './enum.ts';
import type { Field, TypeDef } from './type.ts';

const CONSTANT_DEFAULTS: Partial<Record<BuiltinName, Value>> = {
  ...{ any: null, enum: null, bool: false },
  ...{ int: 0, uint: 0, pint: 1, nint: -1, number: 0, float: new Float(0) },
  ...{ str: '', utf8: '', raw: '', email: '', url: '', tel: '', bytes: new Bytes('') },
};

const DEFAULT_CODE: Partial<Record<BuiltinName, string>> = {
  regex: '/.*/',
  closure: '||nil',
  error: 'err()',
};
const compiledDefaults = new Map<BuiltinName, Eval>();

/** A datetime, timeval, room or task is what the function of that name gives. */
function defaultFromCode(query: Query, name: BuiltinName): Value {
  let run = compiledDefaults.get(name);
  if (run === undefined) {
    ({ run } = compileQuery(DEFAULT_CODE[name] ?? `${name}()`, 'collection'));
    compiledDefaults.set(name, run);
  }
  return asProperty(run(query));
}

/** The default that all instances share; undefined when each needs its own. */
export function sharedDefault({ rule, spec }: Field): Value | undefined {
  const { base, condition, nillable } = rule;
  if (condition !== null) return condition.initial;
  if (nillable) return spec.member;
  if (base instanceof EnumDef) return spec.member ?? base.members[0];
  return typeof base === 'string' ? CONSTANT_DEFAULTS[base] : undefined;
}

export function defaultValue(query: Query, field: Field): Value {
  const shared = sharedDefault(field);
  if (shared !== undefined) return shared;
  const { base } = field.rule;
  if (base instanceof EnumDef) return base.defaultMember;
  if (typeof base !== 'string') return newInstance(query, base);
  switch (base) {
    case '[]':
      return new List([]);
    case '{}':
      return new ThingSet();
    case 'thing': {
      const thing = emptyThing();
      if (field.values) thing.ownShape().restriction = field.values;
      return thing;
    }
    default:
      return defaultFromCode(query, base);
  }
}

export function checkHasInstances(type: TypeDef): void {
  if (!type.wrapOnly) return;
  throw typeError(`type \`${type.name}\` is wrap-only, so it can have no instances`);
}

/** A value for each field: the thing's property of that name, checked, or else the default. */
function valuesFor(query: Query, type: TypeDef, source?: Thing): Value[] {
  return type.fields.map((field) => {
    const value = source?.get(field.name);
    return value === undefined ? defaultValue(query, field) : field.admit(value, null);
  });
}

/** As `new(type, source)`. Keys that the type does not have are ignored. */
export function newInstance(query: Query, type: TypeDef, source?: Thing): Thing {
  checkHasInstances(type);
  if (!source?.shape.type) return createThing(type.shape, valuesFor(query, type, source));
  if (source.shape.type !== type) {
    throw typeError(
      `a \`${type.name}\` cannot be made from a \`${typeName(source)}\`; take its \`copy()\``,
    );
  }
  const values = type.fields.map((field) => {
    const value = source.values[field.index];
    if (field.relation === null) return asProperty(value);
    warnIfLinked(query, value);
    return defaultValue(query, field);
  });
  return createThing(type.shape, values);
}
