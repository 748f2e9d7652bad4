// A built-in, bound to the arguments of one call site.
//
// Compiled code reaches a closure through a call that V8 cannot inline, but it does inline the
// methods of a class. So a plain call costs one such call, to the built-in itself.
import { lookupError, type QueryError } from '../../language/query-error.ts';
import { SCOPE_NAMES, type ScopeKind } from '../../language/scope-name.ts';
import { Closure } from '../model/closure.ts';
import { ThingSet, type List } from '../model/containers.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import { bindArguments, countFault, readAll, type Argument } from './arguments.ts';
import { NO_CELL, type Cell } from './cells.ts';
import type { Builtin } from './declare.ts';
import type { Operand } from './operand.ts';
import type { Query, Step } from './query.ts';
import type { Site } from './site.ts';

export type Invoke = (query: Query, self: Value) => Value | undefined;
type Container = Thing | List | ThingSet;

/** So many arguments are passed without an array. */
const MAX_DIRECT = 3;
const ABSENT: Argument = { cell: NO_CELL, run: () => undefined };

export class BuiltinCall {
  private readonly run: Builtin['run'];
  private readonly site: Site;
  private readonly isMethod: boolean;
  private readonly given: Argument[];
  private readonly rest: Argument | null;
  private readonly restAt: number;
  /** How many arguments are passed directly, or -1 when they go through an array. */
  private readonly count: number;
  /** For a method: whether all its arguments are constants, as in `split(',')`. */
  private readonly isFixed: boolean;
  // The first arguments again, since a field is quicker to read than an item.
  private readonly cellA: Cell;
  private readonly cellB: Cell;
  private readonly cellC: Cell;
  private readonly runA: Argument['run'];
  private readonly runB: Argument['run'];
  private readonly runC: Argument['run'];

  constructor(builtin: Builtin, operands: Operand[], site: Site) {
    this.run = builtin.access === 'walk' ? walking(builtin.run) : builtin.run;
    this.site = site;
    this.isMethod = builtin.on.length > 0;
    const { given, rest, restAt } = bindArguments(builtin, operands);
    this.given = given;
    this.rest = rest;
    this.restAt = restAt;
    const direct = rest ? [...given, rest] : given;
    const hasGap = given.length < restAt;
    this.count = hasGap || direct.length > MAX_DIRECT ? -1 : direct.length;
    this.isFixed = this.isMethod && this.count >= 0 && direct.every(({ isConstant }) => isConstant);
    const [a = ABSENT, b = ABSENT, c = ABSENT] = direct;
    ({ cell: this.cellA, run: this.runA } = a);
    ({ cell: this.cellB, run: this.runB } = b);
    ({ cell: this.cellC, run: this.runC } = c);
  }

  /** A function takes no notice of `self`. */
  call(query: Query, self: Value): Value | undefined {
    if (!this.isFixed) return this.evaluateAndCall(query, self);
    try {
      const result = this.run(query, self, this.cellA.value, this.cellB.value, this.cellC.value);
      return result === undefined ? this.site.passOn(query) : result;
    } catch (thrown) {
      return this.site.fail(query, thrown);
    }
  }

  evaluateAndCall(query: Query, self: Value): Value | undefined {
    const { count, site, run } = this;
    let a: unknown, b: unknown, c: unknown, result: Value | undefined;
    try {
      if (count > 0) {
        if ((a = this.cellA.value ?? this.runA(query)) === undefined) return site.passOn(query);
        if (count > 1) {
          if ((b = this.cellB.value ?? this.runB(query)) === undefined) return site.passOn(query);
          if (count > 2 && (c = this.cellC.value ?? this.runC(query)) === undefined) {
            return site.passOn(query);
          }
        }
      }
      if (count < 0) result = this.callWithArray(query, self);
      else result = this.isMethod ? run(query, self, a, b, c) : run(query, a, b, c);
    } catch (thrown) {
      return site.fail(query, thrown);
    }
    return result === undefined ? site.passOn(query) : result;
  }

  private callWithArray(query: Query, self: Value): Value | undefined {
    const values = readAll(query, this.given);
    if (values === undefined) return undefined;
    if (this.rest && (values[this.restAt] = this.rest.run(query)) === undefined) return undefined;
    return this.isMethod ? this.run(query, self, ...values) : this.run(query, ...values);
  }
}

function failing(site: Site, makeError: () => QueryError | undefined): Step {
  return (query) => site.fail(query, makeError());
}

function guarded({ guard }: Builtin, site: Site, invoke: Invoke): Invoke {
  return (query, self) => {
    try {
      guard?.(query, self);
    } catch (thrown) {
      return site.fail(query, thrown);
    }
    return invoke(query, self);
  };
}

export function bindFunction(
  builtin: Builtin,
  operands: Operand[],
  scope: ScopeKind,
  site: Site,
): Step {
  const { name, scopes } = builtin;
  if (!scopes.includes(scope)) {
    const places = scopes.map((kind) => SCOPE_NAMES[kind]).join(' or ');
    const message = `\`${name}\` works only in ${places}`;
    return failing(site, () => lookupError(message).because('wrong-scope', name, scopes));
  }
  const bound = bindBuiltin(builtin, operands, site);
  if (bound instanceof BuiltinCall) return (query) => bound.evaluateAndCall(query, null);
  return (query) => bound(query, null);
}

/** Gives a closure where more must happen around the call. */
export function bindBuiltin(
  builtin: Builtin,
  operands: Operand[],
  site: Site,
): BuiltinCall | Invoke {
  const fault = (): QueryError | undefined => countFault(builtin, operands.length);
  let invoke: Invoke;
  if (fault()) invoke = failing(site, fault);
  else {
    const call = new BuiltinCall(builtin, operands, site);
    if (builtin.access === 'write') invoke = writing(call, site);
    else if (builtin.guard) invoke = asInvoke(call);
    else return call;
  }
  return builtin.guard ? guarded(builtin, site, invoke) : invoke;
}

export function asInvoke(bound: BuiltinCall | Invoke): Invoke {
  return bound instanceof BuiltinCall ? (query, self) => bound.call(query, self) : bound;
}

function writing(call: BuiltinCall, site: Site): Invoke {
  return (query, self) => {
    const target = self as Container;
    try {
      query.checkWritable(target);
    } catch (thrown) {
      return site.fail(query, thrown);
    }
    target.locks++;
    try {
      return call.call(query, target);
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
