// The syntax that names a type or an enum.
import type { Compiler } from '../runtime/compiler.ts';
import type { Eval, Query } from '../runtime/query.ts';
import type { NodeOf } from '../syntax/ast.ts';
import { lookupError } from '../values/query-error.ts';
import type { Value } from '../values/value.ts';

/** `Name{a: 1}`, `Name{A}` and `&{...}`. */
export function compileSchemaLiteral(
  compiler: Compiler,
  node: NodeOf<'instance'> | NodeOf<'member'> | NodeOf<'ano'>,
): Eval {
  return compiler.located(node, () => {
    throw lookupError('there is no such type or enum');
  });
}

/** `Name(...)`. Gives undefined, with no argument evaluated, when no type or enum has that name. */
export function callSchemaName(query: Query, name: string, args: Eval[]): Value | undefined {
  return query.collection?.schema.types.has(name) && args.length < 0 ? null : undefined;
}
