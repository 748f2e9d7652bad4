// `name(...)`: a built-in, a type or enum, a procedure, a module or a variable, in that order.
import { lookupError, type QueryError } from '../../language/query-error.ts';
import type { NodeOf } from '../../language/syntax/ast.ts';
import { Closure } from '../model/closure.ts';
import type { Scope } from '../state/scope.ts';
import { bindFunction } from './builtin-call.ts';
import { ClosureCall, notCallable } from './closure-call.ts';
import { bindSchemaName } from './compile-schema.ts';
import type { Compiler } from './compiler.ts';
import { throwing } from './failure.ts';
import { callModule } from './module-call.ts';
import type { Query, Step } from './query.ts';

function unknownFunction({ scope, machine }: Query, name: string): QueryError {
  const known = [
    ...scope.procedures.keys(),
    ...machine.visibleVariables().keys(),
    ...machine.builtins.functions.keys(),
  ];
  return lookupError(`there is no function \`${name}\``).because('unknown-function', name, known);
}

export function compileCall(compiler: Compiler, node: NodeOf<'call'>): Step {
  const name = node.name.text;
  const { machine } = compiler;
  const builtin = machine.builtins.functions.get(name);
  const site = compiler.site(node);
  const args = node.args.map((arg) => compiler.operand(arg));
  if (builtin) return bindFunction(builtin, args, compiler.scopeKind, site);

  const call = new ClosureCall(site, name, args);
  const cell = machine.cells.of(name);
  const nameSite = compiler.site(node.name);

  /** Null when only a variable can have this name. */
  const bindStoredName = ({ scope, collection, engine }: Query): Step | null => {
    const made = collection && bindSchemaName(collection.schema, name, args, site);
    if (made) return made;
    const procedure = scope.procedures.get(name)?.closure;
    if (procedure) return (query) => call.call(query, procedure);
    if (!engine.modules.has(name)) return null;
    const values = args.map(({ run }) => throwing(run));
    return site.catching((query) => callModule(query, name, values));
  };

  let lastScope: Scope | null = null;
  let lastVersion = 0;
  let stored: Step | null = null;
  return (query) => {
    const { scope } = query;
    // Each of these only ever rises, so their sum tells whether any has changed.
    const version = scope.procedures.version + query.engine.modules.version + query.schemaVersion;
    if (version !== lastVersion || scope !== lastScope) {
      stored = bindStoredName(query);
      lastScope = scope;
      lastVersion = version;
    }
    if (stored !== null) return stored(query);
    const callee = cell.value;
    if (callee instanceof Closure) return call.call(query, callee);
    if (callee === undefined) return nameSite.fail(query, unknownFunction(query, name));
    return site.fail(query, notCallable(name, callee));
  };
}
