// `value.name(...)`.
import type { Kind } from '../../language/kinds.ts';
import { lookupError, type QueryError } from '../../language/query-error.ts';
import type { LinkOf } from '../../language/syntax/ast.ts';
import { Closure } from '../model/closure.ts';
import type { List } from '../model/containers.ts';
import { Special, type OwnMethod } from '../model/special.ts';
import { Thing } from '../model/thing.ts';
import { kindOf, typeName, type Value } from '../model/value.ts';
import { asInvoke, bindBuiltin, type BuiltinCall, type Invoke } from './builtin-call.ts';
import { NO_CELL } from './cells.ts';
import { ClosureCall, notCallable } from './closure-call.ts';
import type { Compiler } from './compiler.ts';
import { ModuleValue } from './module-call.ts';
import type { Operand } from './operand.ts';
import type { Query, Step } from './query.ts';

function* methodNames({ machine }: Query, self: Value): Iterable<string> {
  if (self instanceof Thing) yield* self.shape.type?.methods.keys() ?? [];
  yield* machine.builtins.methodNames(kindOf(self));
}

function unknownMethod(query: Query, self: Value, name: string): QueryError {
  const error = lookupError(`type \`${typeName(self)}\` has no function \`${name}\``);
  return error.because('unknown-method', name, methodNames(query, self));
}

function callOwnMethod(
  query: Query,
  call: ClosureCall,
  owner: OwnMethod['owner'],
  closure: Closure,
  self: Value | undefined,
): Value | undefined {
  owner.locks++;
  try {
    return self === undefined ? call.call(query, closure) : call.callMethod(query, closure, self);
  } finally {
    owner.locks--;
  }
}

/** What a value has under this name itself: a closure in a property, or a method of its type. */
function bindOwnMethod(compiler: Compiler, link: LinkOf<'method'>, args: Operand[]): Invoke {
  const name = link.name.text;
  const call = new ClosureCall(compiler.site(link), name, args);
  const site = compiler.site(link.name);
  return (query, self) => {
    if (self instanceof Thing) {
      const { type } = self.shape;
      const method = type?.methods.get(name);
      if (type && method) return callOwnMethod(query, call, type, method, self);
      const property = self.get(name);
      if (property instanceof Closure) return call.call(query, property);
      if (property !== undefined) return site.fail(query, notCallable(name, property));
    } else if (self instanceof ModuleValue) {
      try {
        const called = self.callExposed(query, name, args);
        return called instanceof Closure ? call.callMethod(query, called, self) : called;
      } catch (thrown) {
        return site.fail(query, thrown);
      }
    } else if (self instanceof Special) {
      const method = self.findMethod?.(name);
      if (method) return callOwnMethod(query, call, method.owner, method.closure, method.self);
    }
    return site.fail(query, unknownMethod(query, self, name));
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
  const bind = (kind: Kind): BuiltinCall | Invoke => {
    const builtin = compiler.machine.builtins.findMethod(kind, link.name.text);
    results.areFresh &&= !!builtin?.isFresh;
    if (!builtin) return bindOwnMethod(compiler, link, args);
    const bound = bindBuiltin(builtin, args, compiler.site(link));
    const isUsedUp = kind === 'list' && builtin.access === 'walk';
    return isUsedUp && receiver.results ? usingUp(asInvoke(bound), receiver.results) : bound;
  };

  // One place in the code mostly sees one kind of receiver, so the last binding is at hand.
  const byKind: Partial<Record<Kind, BuiltinCall | Invoke>> = {};
  let lastKind: Kind = 'nil';
  let last: BuiltinCall | Invoke | null = null;
  const call: Step = (query) => {
    const self = cell.value ?? run(query);
    if (self === undefined) return self;
    const kind = kindOf(self);
    if (kind !== lastKind || last === null) last = byKind[(lastKind = kind)] ??= bind(kind);
    return typeof last === 'function' ? last(query, self) : last.call(query, self);
  };
  return { cell: NO_CELL, run: call, results };
}
