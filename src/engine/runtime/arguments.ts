// The arguments of a built-in at one call site. All that the text decides, such as the count and
// the type of a constant, is decided here once.
import { typeError, type QueryError } from '../../language/query-error.ts';
import { argumentCounts, kindsOfType, wrongCount, type Param } from '../../language/signature.ts';
import { kindOf, typeName, type Value } from '../model/value.ts';
import { Cell, NO_CELL } from './cells.ts';
import type { Builtin } from './declare.ts';
import { fail, throwing, valueless } from './failure.ts';
import type { Operand } from './operand.ts';
import type { Query } from './query.ts';

/** Read it as an `Operand`. What it gives may also be lazy code, or the rest as an array. */
export interface Argument {
  cell: Cell;
  run(query: Query): unknown;
  isConstant?: boolean;
}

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

function computed(run: Argument['run']): Argument {
  return { cell: NO_CELL, run };
}

function fixed(given: unknown): Argument {
  return { cell: new Cell('', given as Value), run: () => given, isConstant: true };
}

function typedArgument(name: string, param: Param, position: number, operand: Operand): Argument {
  const { cell, run, isConstant } = operand;
  if (param.lazy) return fixed(isConstant || param.tried ? run : throwing(run));
  if (param.type === 'any') return { cell, run, isConstant };
  const kinds = kindsOfType(param.type);
  if (isConstant && kinds.includes(kindOf(cell.value as Value))) return { cell, run, isConstant };
  const takesStr = kinds.includes('str');
  const takesInt = kinds.includes('int');
  return computed((query) => {
    const value = cell.value ?? run(query);
    if (typeof value === 'string' ? takesStr : typeof value === 'number' && takesInt) return value;
    if (value === undefined || kinds.includes(kindOf(value))) return value;
    return fail(query, wrongArgument(name, position, param.type, value));
  });
}

/** Gives undefined when one of them fails. */
export function readAll(query: Query, args: readonly Argument[]): unknown[] | undefined {
  const values = new Array<unknown>(args.length);
  for (let i = 0; i < args.length; i++) {
    const { cell, run } = args[i];
    if ((values[i] = cell.value ?? run(query)) === undefined) return undefined;
  }
  return values;
}

/** The error for a wrong number of arguments, if it is wrong. */
export function countFault({ name, params, on }: Builtin, count: number): QueryError | undefined {
  const { least, most } = argumentCounts(params);
  if (count >= least && count <= most) return undefined;
  const error = wrongCount(name, least, most, count);
  return on.length ? error : valueless(error);
}

/** One for each operand, up to a rest parameter; and for that parameter, one that gives an array. */
export function bindArguments(
  { name, params, checks }: Builtin,
  operands: Operand[],
): { given: Argument[]; rest: Argument | null; restAt: number } {
  const restAt = params.findIndex((param) => param.rest);
  const given = operands.map((operand, i): Argument => {
    const argument = typedArgument(name, params[i] ?? params[restAt], i + 1, operand);
    const check = checks?.[i];
    if (!check) return argument;
    return computed((query) => {
      const value = argument.run(query);
      if (value !== undefined) check(query, value);
      return value;
    });
  });
  if (restAt < 0) return { given, rest: null, restAt };
  const surplus = given.splice(restAt);
  const values = surplus.map((argument) => argument.cell.value);
  // No built-in changes its array of lazy code, so one serves every call.
  const rest = params[restAt].lazy ? fixed(values) : computed((query) => readAll(query, surplus));
  return { given, rest, restAt };
}
