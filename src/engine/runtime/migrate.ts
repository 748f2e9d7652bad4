// Changes to a type that reach its instances.
import { operationError, QueryError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import { asProperty } from '../model/construct.ts';
import { List } from '../model/containers.ts';
import { resolveDefinition } from '../model/define.ts';
import type { EnumDef } from '../model/enum.ts';
import type { LiveSchema } from '../model/live-schema.ts';
import { setRestriction } from '../model/restriction.ts';
import type { Store } from '../model/store.ts';
import type { Thing } from '../model/thing.ts';
import { Field, type FieldSpec, type TypeDef } from '../model/type.ts';
import type { Value } from '../model/value.ts';
import { rawReplaceProperty, rawReshape } from '../model/write.ts';
import { defaultValue } from './instance.ts';
import type { Query } from './query.ts';

/** The instances of a type that is about to change. Raises when one is being walked or assigned to. */
export function idleInstances(schema: LiveSchema, type: TypeDef, alsoHeld?: Value): Thing[] {
  const instances = schema.instancesOf(type, alsoHeld);
  if (instances.every((thing) => thing.locks === 0)) return instances;
  const message = `type \`${type.name}\` cannot change while an instance is being walked or assigned to`;
  throw operationError(message).because('in-use', type.name);
}

/** The last item moves into the gap, as with fields, methods and members on the server. */
export function withoutItem<T>(items: readonly T[], index: number): T[] {
  const rest = items.slice(0, -1);
  if (index < rest.length) rest[index] = items[rest.length];
  return rest;
}

export function removeMethod(owner: TypeDef | EnumDef, name: string): void {
  const methods = [...owner.methods];
  owner.methods = new Map(
    withoutItem(
      methods,
      methods.findIndex(([key]) => key === name),
    ),
  );
}

export function renameMethod(owner: TypeDef | EnumDef, name: string, newName: string): void {
  owner.methods = new Map(
    [...owner.methods].map(([key, method]) => [key === name ? newName : key, method]),
  );
}

/** All instances share the initial value, but each has its own copy of a list or set. */
export function addField(store: Store, field: Field, initial: Value, instances: Thing[]): void {
  const type = field.owner;
  store.quota?.due?.admit(instances.map(() => initial));
  // The things in it get their ids even without a stored instance.
  store.retain(initial);
  type.setFields([...type.fields, field]);
  for (const thing of instances) {
    const count = thing.values.length;
    const values = new Array<Value>(count + 1);
    for (let i = 0; i < count; i++) values[i] = thing.values[i];
    values[count] = typeof initial === 'object' ? asProperty(initial) : initial;
    rawReshape(thing, type.shape, values, type);
  }
  store.release(initial);
}

export function removeField({ owner: type, index }: Field, instances: Thing[]): void {
  type.setFields(withoutItem(type.fields, index));
  for (const thing of instances)
    rawReshape(thing, type.shape, withoutItem(thing.values, index), type);
}

export function renameField(field: Field, name: string, instances: Thing[]): void {
  const type = field.owner;
  field.name = name;
  type.setFields(type.fields);
  for (const thing of instances) rawReshape(thing, type.shape, thing.values, type);
}

/** Runs code for each instance. They all stay alive meanwhile, so that other migrations find them. */
export function visitInstances(
  { machine }: Query,
  instances: Thing[],
  visit: (thing: Thing) => void,
): void {
  const { heldCount } = machine;
  machine.hold(new List(instances));
  try {
    for (const thing of instances) visit(thing);
  } finally {
    machine.heldCount = heldCount;
  }
}

/**
 * Stores what the callback gives for each instance, unless that is nil. An error does not stop it:
 * the first one is the result. `target` has the definition that the values must fit.
 */
export function fillByCallback(
  query: Query,
  target: Field,
  instances: Thing[],
  callback: Closure,
): QueryError | undefined {
  let firstError: QueryError | undefined;
  const { isMigrating } = query;
  visitInstances(query, instances, (thing) => {
    query.isMigrating = true;
    try {
      const value = callback.call(query, thing);
      if (value !== null) rawReplaceProperty(thing, target.index, target.admit(value, thing));
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      firstError ??= error;
    } finally {
      query.isMigrating = isMigrating;
    }
  });
  return firstError;
}

/** Gives the instances whose value does not fit the field one shared default, and the first reason. */
function replaceMisfits(query: Query, field: Field, instances: Thing[]): QueryError | undefined {
  let firstError: QueryError | undefined;
  let fallback: Value | undefined;
  for (const thing of instances) {
    try {
      field.admit(thing.values[field.index], thing);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      firstError ??= error;
      fallback ??= defaultValue(query, field);
      rawReplaceProperty(thing, field.index, asProperty(fallback));
    }
  }
  return firstError;
}

/**
 * Changes a definition to any other. While the callback runs, the field takes every value. An
 * error does not stop it: the first one is the result.
 */
export function convertField(
  query: Query,
  schema: LiveSchema,
  field: Field,
  spec: FieldSpec,
  callback: Closure,
): QueryError | undefined {
  const type = field.owner;
  const target = new Field(type, field.name, spec);
  let firstError: QueryError | undefined;
  target.index = field.index;
  type.upcomingField = target;
  field.define(resolveDefinition({ schema }, 'any'));
  schema.version++;
  try {
    firstError = fillByCallback(query, target, schema.instancesOf(type), callback);
  } finally {
    // Looked up again, since the callback may have made new ones.
    const instances = schema.instancesOf(type);
    type.upcomingField = null;
    field.define(spec);
    schema.version++;
    type.setFields(type.fields);
    for (const thing of instances) thing.shape = type.shape;
    const misfit = replaceMisfits(query, field, instances);
    firstError ??= misfit;
  }
  return firstError;
}

/** Frees the things that are restricted to a type or an enum which is about to go. */
export function liftRestrictions(schema: LiveSchema, entry: TypeDef | EnumDef): void {
  for (const thing of schema.liveThings()) {
    if (thing.shape.restriction?.rule.base === entry) setRestriction(thing, null);
  }
}
