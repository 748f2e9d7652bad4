import type { Kind } from '../../language/kinds.ts';
import { checkName } from '../../language/names.ts';
import type { Closure } from '../model/closure.ts';
import { Thing } from '../model/thing.ts';
import { type Value, kindOf } from '../model/value.ts';
import { wrongArgument } from './arguments.ts';
import type { KindTypes } from './declare.ts';
import type { Eval, Query } from './query.ts';

/** Runs a lazy argument and checks its kind; `thing` takes an instance too. */
export function evaluateAs<K extends keyof KindTypes & Kind>(
  query: Query,
  [name, position]: [builtin: string, position: number],
  kind: K,
  argument: Eval,
): KindTypes[K] {
  const value = argument(query);
  if (kind === (value instanceof Thing ? 'thing' : kindOf(value))) return value as KindTypes[K];
  throw wrongArgument(name, position, kind, value);
}

export function evaluateName(query: Query, place: [string, number], argument: Eval): string {
  const name = evaluateAs(query, place, 'str', argument);
  checkName(name);
  return name;
}

/** Evaluates only the arguments that the closure has a parameter for. `given` comes before them. */
export function evaluateArguments(
  query: Query,
  { params }: Closure,
  args: readonly Eval[],
  given: Value[] = [],
): Value[] {
  for (let i = 0; i < args.length && given.length < params.length; i++) given.push(args[i](query));
  return given;
}
