import { lookupError, numArgumentsError, typeError } from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { Closure } from '../../model/closure.ts';
import { List } from '../../model/containers.ts';
import type { Thing } from '../../model/thing.ts';
import { typeName, type Value } from '../../model/value.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { unknownVariable } from '../../runtime/compile-variable.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { Future } from '../../runtime/future.ts';
import { askModule } from '../../runtime/module-call.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { moduleNamed } from './modules.ts';

function shortcutArguments(query: Query, { params }: Closure, args: Eval[]): Value[] {
  if (args.length > 1) throw wrongCount('future', 1, 2, args.length + 1);
  if (args.length === 0) {
    return params.map((name) => {
      const { value } = query.machine.cells.of(name);
      if (value === undefined) throw unknownVariable(query, name);
      return value;
    });
  }
  const list = args[0](query);
  if (!(list instanceof List)) throw wrongArgument('future', 2, 'list', list);
  if (list.items.length === params.length) return list.items.slice();
  throw numArgumentsError(
    `the closure has ${params.length} parameters, and the list for them has ${list.items.length} items`,
  );
}

function moduleNameIn(request: Thing): string {
  const name = request.get('module');
  if (name === undefined) throw lookupError('a request needs the name of a `module`');
  if (typeof name !== 'string') {
    throw typeError(`a request's \`module\` must be of type \`str\`, not \`${typeName(name)}\``);
  }
  return name;
}

export const futureBuiltins = [
  builtinFunction({
    name: 'future',
    params: ['request: nil | closure | thing', '...args: lazy any'],
    returns: 'future',
    doc: "Plans work for after this query. A closure runs then as a query of its own, with its own change if it needs one; its parameters take the variables of the same names, or the items of one list. A thing is a request for the `module` that it names. With nil, `then` gets only the arguments. A future's result is the answer when the future is the query's value; in a list or thing it becomes nil.",
    example: { code: 'n = 20; future(|n| .total = n + 1)', result: '21' },
    run(query, request, args) {
      if (request === null)
        return new Future(
          query,
          null,
          args.map((arg) => arg(query)),
        );
      if (!(request instanceof Closure)) {
        return askModule(query, moduleNamed(query, moduleNameIn(request)), request, args);
      }
      const future = new Future(query, null, shortcutArguments(query, request, args));
      future.isShortcut = true;
      future.setCallback('then', request);
      return future;
    },
  }),
  builtinMethod({
    on: ['future'],
    name: 'then',
    params: ['callback: closure'],
    returns: 'self',
    doc: "Sets what runs when the future succeeds. The callback gets the module's reply, or nil, and then the future's arguments. It sees no variables of this query.",
    example: { code: 'future(nil, 6, 7).then(|_, a, b| a * b)', result: '42' },
    run(_, future, callback) {
      future.setCallback('then', callback);
      return future;
    },
  }),
  builtinMethod({
    on: ['future'],
    name: 'else',
    params: ['callback: closure'],
    returns: 'self',
    doc: "Sets what runs when the module fails. The callback gets the error, and then the future's arguments. It does not catch an error of `then`.",
    example: {
      scope: '@thingsdb',
      code: "new_module('mail', 'mail.js'); future({module: 'mail'}).else(|e| e.code())",
      result: '-63',
    },
    run(_, future, callback) {
      future.setCallback('else', callback);
      return future;
    },
  }),
];
