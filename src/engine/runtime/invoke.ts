// Binds a built-in to the arguments of one call site. All that can be decided from the text, such
// as the count and the scope, is decided here once.
import { lookupError, typeError, type QueryError } from '../../language/query-error.ts';
import { SCOPE_NAMES, type ScopeKind } from '../../language/scope-name.ts';
import { argumentCounts, kindsOfType, wrongCount, type Param } from '../../language/signature.ts';
import { Closure } from '../model/closure.ts';
import { ThingSet, type List } from '../model/containers.ts';
import type { Thing } from '../model/thing.ts';
import { kindOf, typeName, type Value } from '../model/value.ts';
import type { Builtin } from './declare.ts';
import type { Operand } from './operand.ts';
import type { Eval, Query } from './query.ts';
import type { Site } from './site.ts';

export type Invoke = (query: Query, self: Value) => Value;
type Argument = (query: Query) => unknown;

/** For a built-in that checks an argument itself. `position` counts from 1. */
export function wrongArgument(
  name: string,
  position: number,
  type: string,
  got: Value,
): QueryError {
  const wanted = type.replaceAll(' | ', '` or `');
  return typeError(
    `argument ${position} of \`${name}\` must be of type \`${wanted}\`, not \`${typeName(got)}\``,
  );
}

function checkedArgument(name: string, param: Param, position: number, arg: Operand): Argument {
  const { cell, run } = arg;
  if (param.lazy) return () => run;
  if (param.type === 'any') return run;
  const kinds = kindsOfType(param.type);
  const [firstKind] = kinds;
  return (query) => {
    const value = cell.value ?? run(query);
    const kind = kindOf(value);
    if (kind === firstKind || kinds.includes(kind)) return value;
    throw wrongArgument(name, position, param.type, value);
  };
}

/** Code for each parameter that gets a value, or a function that makes the error for the count. */
function bindArguments(
  { name, params, checks }: Builtin,
  args: Operand[],
): Argument[] | (() => QueryError) {
  const restAt = params.findIndex((param) => param.rest);
  const { least, most } = argumentCounts(params);
  if (args.length < least || args.length > most) {
    return () => wrongCount(name, least, most, args.length);
  }
  const bound = args.map((arg, i): Argument => {
    const argument = checkedArgument(name, params[i] ?? params[restAt], i + 1, arg);
    const check = checks?.[i];
    if (!check) return argument;
    return (query) => {
      const value = argument(query);
      check(query, value);
      return value;
    };
  });
  if (restAt < 0) return bound;
  const rest = bound.slice(restAt);
  const fixed = Array.from({ length: restAt }, (_, i): Argument => bound[i] ?? (() => undefined));
  return [...fixed, (query) => rest.map((arg) => arg(query))];
}

function failing(site: Site, makeError: () => QueryError): (query: Query) => never {
  return (query) => {
    throw site.locate(query, makeError());
  };
}

function guarded(guard: NonNullable<Builtin['guard']>, site: Site, invoke: Invoke): Invoke {
  return (query, self) => {
    try {
      guard(query, self);
    } catch (error) {
      throw site.locate(query, error);
    }
    return invoke(query, self);
  };
}

export function bindFunction(
  builtin: Builtin,
  args: Operand[],
  scope: ScopeKind,
  site: Site,
): Eval {
  const { name, scopes, run } = builtin;
  if (!scopes.includes(scope)) {
    const places = scopes.map((kind) => SCOPE_NAMES[kind]).join(' or ');
    const message = `\`${name}\` works only in ${places}`;
    return failing(site, () => lookupError(message).because('wrong-scope', name, scopes));
  }
  if (builtin.guard) {
    const unguarded = bindFunction({ ...builtin, guard: undefined }, args, scope, site);
    const invoke = guarded(builtin.guard, site, unguarded);
    return (query) => invoke(query, null);
  }
  const bound = bindArguments(builtin, args);
  if (!Array.isArray(bound)) return failing(site, bound);
  const [a, b, c] = bound;
  const count = bound.length;
  return (query) => {
    try {
      if (count === 1) return run(query, a(query));
      if (count === 0) return run(query);
      if (count === 2) return run(query, a(query), b(query));
      if (count === 3) return run(query, a(query), b(query), c(query));
      return run(query, ...bound.map((arg) => arg(query)));
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}

type Container = Thing | List | ThingSet;

export function bindMethod(builtin: Builtin, args: Operand[], site: Site): Invoke {
  const { guard } = builtin;
  if (guard) return guarded(guard, site, bindMethod({ ...builtin, guard: undefined }, args, site));
  const bound = bindArguments(builtin, args);
  if (!Array.isArray(bound)) return failing(site, bound);
  const run = builtin.access === 'walk' ? walking(builtin.run) : builtin.run;
  const [a, b, c] = bound;
  const count = bound.length;
  const invoke: Invoke = (query, self) => {
    try {
      if (count === 0) return run(query, self);
      if (count === 1) return run(query, self, a(query));
      if (count === 2) return run(query, self, a(query), b(query));
      if (count === 3) return run(query, self, a(query), b(query), c(query));
      return run(query, self, ...bound.map((arg) => arg(query)));
    } catch (error) {
      throw site.locate(query, error);
    }
  };
  if (builtin.access !== 'write') return invoke;
  return (query, self) => {
    const target = self as Container;
    try {
      query.checkWritable(target);
    } catch (error) {
      throw site.locate(query, error);
    }
    target.locks++;
    try {
      return invoke(query, target);
    } finally {
      target.locks--;
    }
  };
}

function walking(run: Builtin['run']): Builtin['run'] {
  return (query, self, a, b, c) => {
    const target = self as Container;
    const { machine } = query;
    const { heldCount } = machine;
    machine.hold(target);
    target.locks++;
    try {
      const first =
        target instanceof ThingSet && a instanceof Closure ? callbackFor(query, target, a) : a;
      return run(query, target, first, b, c);
    } finally {
      target.locks--;
      machine.heldCount = heldCount;
    }
  };
}

/**
 * The callback to walk a set with. On one side of a relation, the server lets it change stored data
 * only if its own text has side effects: `|ship| undock(ship)` needs a `wse()` inside.
 */
export function callbackFor(query: Query, set: ThingSet, callback: Closure): Closure {
  const isBarred = set.field?.relation && !callback.hasSideEffects && query.changeId !== 0;
  return isBarred ? callback.withoutChange() : callback;
}
