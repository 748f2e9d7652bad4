// `name(...)` and `value.name(...)`.
import type { Kind } from '../../language/kinds.ts';
import { lookupError, typeError, type QueryError } from '../../language/query-error.ts';
import type { LinkOf, NodeOf } from '../../language/syntax/ast.ts';
import { Closure } from '../model/closure.ts';
import type { List } from '../model/containers.ts';
import { Special, type OwnMethod } from '../model/special.ts';
import { Thing } from '../model/thing.ts';
import { kindOf, typeName, type Value } from '../model/value.ts';
import { callSchemaName } from './compile-schema.ts';
import type { Compiler } from './compiler.ts';
import { bindFunction, bindMethod, type Invoke } from './invoke.ts';
import { evaluateArguments } from './lazy-arguments.ts';
import { callModule } from './module-call.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Eval, Query } from './query.ts';
import type { Site } from './site.ts';

/** Calls a closure with the arguments of one call site; a method gets `self` before them. */
type CallClosure = (query: Query, closure: Closure, self?: Value) => Value;

function closureCaller(site: Site, name: string, args: Eval[]): CallClosure {
  const [first, second, third] = args;
  return (query, closure, self) => {
    const count = Math.min(closure.params.length - (self === undefined ? 0 : 1), args.length);
    let a: Value = null;
    let b: Value = null;
    let c: Value = null;
    let all: Value[] | undefined;
    if (self === undefined && count <= 3) {
      if (count > 0) a = first(query);
      if (count > 1) b = second(query);
      if (count > 2) c = third(query);
    } else if (self !== undefined && count <= 2) {
      a = self;
      if (count > 0) b = first(query);
      if (count > 1) c = second(query);
    } else all = evaluateArguments(query, closure, args, self === undefined ? [] : [self]);
    try {
      return all === undefined ? closure.call(query, a, b, c) : closure.apply(query, all);
    } catch (error) {
      throw site.locateCall(query, error, name);
    }
  };
}

function notCallable(name: string, value: Value): QueryError {
  return typeError(`\`${name}\` is of type \`${typeName(value)}\`, which cannot be called`);
}

export function compileCall(compiler: Compiler, node: NodeOf<'call'>): Eval {
  const name = node.name.text;
  const { machine } = compiler;
  const builtin = machine.builtins.functions.get(name);
  const site = compiler.site(node);
  if (builtin) {
    const operands = node.args.map((arg) => compiler.operand(arg));
    return bindFunction(builtin, operands, compiler.scopeKind, site);
  }

  const args = node.args.map((arg) => compiler.value(arg));
  const callClosure = closureCaller(site, name, args);
  const cell = machine.cells.of(name);
  const nameSite = compiler.site(node.name);
  return (query) => {
    const { scope } = query;
    let callee: Value | undefined;
    if (scope.hasNames()) {
      try {
        const made = callSchemaName(query, name, args);
        if (made !== undefined) return made;
      } catch (error) {
        throw site.locate(query, error);
      }
      callee = scope.resolveName(name);
    }
    if (callee === undefined && query.engine.modules.size > 0) {
      try {
        const future = callModule(query, name, args);
        if (future !== undefined) return future;
      } catch (error) {
        throw site.locate(query, error);
      }
    }
    if (callee === undefined) callee = cell.value;
    if (callee instanceof Closure) return callClosure(query, callee);
    if (callee === undefined) {
      const known = [
        ...scope.procedures.keys(),
        ...machine.visibleVariables().keys(),
        ...machine.builtins.functions.keys(),
      ];
      const error = lookupError(`there is no function \`${name}\``);
      throw nameSite.locate(query, error.because('unknown-function', name, known));
    }
    throw site.locate(query, notCallable(name, callee));
  };
}

function unknownMethod({ machine }: Query, self: Value, name: string): QueryError {
  const own = self instanceof Thing ? [...(self.shape.type?.methods.keys() ?? [])] : [];
  const error = lookupError(`type \`${typeName(self)}\` has no function \`${name}\``);
  return error.because('unknown-method', name, [
    ...own,
    ...machine.builtins.methodNames(kindOf(self)),
  ]);
}

/** What a value has under this name itself: a closure in a property, or a method of its type. */
function bindOwnMethod(compiler: Compiler, link: LinkOf<'method'>, args: Eval[]): Invoke {
  const name = link.name.text;
  const callClosure = closureCaller(compiler.site(link), name, args);
  const site = compiler.site(link.name);
  const callMethod = (
    query: Query,
    owner: OwnMethod['owner'],
    closure: Closure,
    self?: Value,
  ): Value => {
    owner.locks++;
    try {
      return callClosure(query, closure, self);
    } finally {
      owner.locks--;
    }
  };
  return (query, self) => {
    if (self instanceof Thing) {
      const { type } = self.shape;
      const method = type?.methods.get(name);
      if (type && method) return callMethod(query, type, method, self);
      const property = self.get(name);
      if (property instanceof Closure) return callClosure(query, property);
      if (property !== undefined) throw site.locate(query, notCallable(name, property));
    } else if (self instanceof Special) {
      const method = self.findMethod?.(name);
      if (method) return callMethod(query, method.owner, method.closure, method.self);
    }
    throw site.locate(query, unknownMethod(query, self, name));
  };
}

/** A walk keeps nothing of the list itself, so after it a fresh one is garbage. */
function usingUp(walk: Invoke, lists: { areFresh: boolean }): Invoke {
  return (query, self) => {
    const result = walk(query, self);
    if (lists.areFresh) query.machine.spareArrays.giveBack((self as List).items);
    return result;
  };
}

export function compileMethod(
  compiler: Compiler,
  link: LinkOf<'method'>,
  receiver: Operand,
): Operand {
  const { cell, run } = receiver;
  const results = { areFresh: true };
  const args = link.args.map((arg) => compiler.operand(arg));
  const bound = new Map<Kind, Invoke>();
  const bind = (kind: Kind): Invoke => {
    let invoke = bound.get(kind);
    if (invoke) return invoke;
    const builtin = compiler.machine.builtins.findMethod(kind, link.name.text);
    const evals = args.map((arg) => arg.run);
    invoke = builtin
      ? bindMethod(builtin, args, compiler.site(link))
      : bindOwnMethod(compiler, link, evals);
    results.areFresh &&= !!builtin?.isFresh;
    if (kind === 'list' && builtin?.access === 'walk' && receiver.results) {
      invoke = usingUp(invoke, receiver.results);
    }
    bound.set(kind, invoke);
    return invoke;
  };

  let lastKind: Kind | undefined;
  let lastInvoke: Invoke;
  const call: Eval = (query) => {
    const self = cell.value ?? run(query);
    const kind = kindOf(self);
    if (kind !== lastKind) {
      lastInvoke = bind(kind);
      lastKind = kind;
    }
    return lastInvoke(query, self);
  };
  return { ...computedOperand(call), results };
}
