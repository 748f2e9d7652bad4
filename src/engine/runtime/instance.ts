// Making instances, and the values that their fields start with.
import type { BuiltinName } from '../../language/definition.ts';
import { typeError } from '../../language/query-error.ts';
import { compileRegex } from '../../language/regex.ts';
import { watchUnlinked } from '../model/clone.ts';
import { asProperty, createThing, emptyThing } from '../model/construct.ts';
import { List, ThingSet } from '../model/containers.ts';
import { EnumDef } from '../model/enum.ts';
import { Bytes, Float } from '../model/scalars.ts';
import { Thing } from '../model/thing.ts';
import type { Field, TypeDef } from '../model/type.ts';
import { typeName, type Value } from '../model/value.ts';
import type { Builtin } from './declare.ts';
import { valueless } from './failure.ts';
import { perMachine } from './machine.ts';
import type { Query } from './query.ts';

const CONSTANT_DEFAULTS: Partial<Record<BuiltinName, Value>> = {
  ...{ any: null, enum: null, bool: false },
  ...{ int: 0, uint: 0, pint: 1, nint: -1, number: 0, float: new Float(0) },
  ...{ str: '', utf8: '', raw: '', email: '', url: '', tel: '', bytes: new Bytes('') },
};

/** All instances share it, so it is equal among them. */
const sharedClosure = perMachine(() => ({ closure: undefined as Value | undefined }));

/** These defaults are what the function of that name gives, such as the time for `datetime`. */
function defaultFromFunction(query: Query, name: BuiltinName): Value {
  const call = (builtin: string, ...args: (Value | Value[])[]): Value =>
    (query.machine.builtins.functions.get(builtin) as Builtin).run(query, ...args) as Value;
  if (name === 'regex') return compileRegex('/.*/');
  if (name === 'closure') return (sharedClosure(query.machine).closure ??= call(name, '||nil'));
  if (name === 'datetime' || name === 'timeval') return call(name, []);
  return call(name === 'error' ? 'err' : name);
}

/** The default that all instances share; undefined when each needs its own. */
export function sharedDefault({ rule, spec }: Field): Value | undefined {
  const { base, condition, nillable } = rule;
  if (condition !== null) {
    const { initial } = condition;
    return base === 'float' && initial !== null ? new Float(Number(initial)) : initial;
  }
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
      return defaultFromFunction(query, base);
  }
}

export function checkHasInstances(type: TypeDef): void {
  if (!type.wrapOnly) return;
  throw typeError(`type \`${type.name}\` is wrap-only, so it can have no instances`);
}

/** A value for each field: the thing's property of that name, checked, or else the default. */
function valuesFor(query: Query, type: TypeDef, source?: Thing): Value[] {
  try {
    return type.fields.map((field) => {
      const value = source?.get(field.name);
      return value === undefined ? defaultValue(query, field) : field.admit(value, null);
    });
  } catch (error) {
    throw valueless(error);
  }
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
  const values = type.fields.map((field) =>
    field.relation ? defaultValue(query, field) : asProperty(source.values[field.index]),
  );
  return watchUnlinked(query, source, createThing(type.shape, values));
}
