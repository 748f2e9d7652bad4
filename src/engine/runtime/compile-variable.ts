import { CONSTANTS } from '../../language/constants.ts';
import { lookupError, type QueryError } from '../../language/query-error.ts';
import type { Name, NodeOf } from '../../language/syntax/ast.ts';
import { Float } from '../model/scalars.ts';
import type { Value } from '../model/value.ts';
import { compileCompound } from './compile-operator.ts';
import { PARAMETERS_IN_FRAME } from './compiled-closure.ts';
import type { Compiler } from './compiler.ts';
import { moduleValue } from './module-call.ts';
import type { Step, Query } from './query.ts';

export function unknownVariable(query: Query, name: string): QueryError {
  const error = lookupError(`there is no variable \`${name}\``);
  return error.because('unknown-variable', name, query.machine.visibleVariables().keys());
}

function constantNamed(name: string): Value | undefined {
  const value = CONSTANTS.get(name);
  return typeof value === 'number' && !Number.isInteger(value) ? new Float(value) : value;
}

export function compileVariable(compiler: Compiler, name: Name): Step {
  const cell = compiler.machine.cells.of(name.text);
  const constant = constantNamed(name.text);
  const site = compiler.site(name);
  return (query) => {
    const { value } = cell;
    if (value !== undefined) return value;
    try {
      const other =
        moduleValue(query, name.text) ?? query.scope.procedures.get(name.text)?.closure ?? constant;
      return other ?? site.fail(query, unknownVariable(query, name.text));
    } catch (error) {
      return site.fail(query, error);
    }
  };
}

export function isOwnParameter(compiler: Compiler, name: string): boolean {
  const position = compiler.params.indexOf(name);
  return position >= 0 && position < PARAMETERS_IN_FRAME;
}

/** Sets a variable of the running call. */
export function compileBinder(compiler: Compiler, name: string): (value: Value) => void {
  const { machine } = compiler;
  const cell = machine.cells.of(name);
  if (isOwnParameter(compiler, name)) return (value) => void (cell.value = value);
  return (value) => machine.bindLocal(cell, value);
}

export function compileAssign(compiler: Compiler, node: NodeOf<'assign'>): Step {
  const name = node.name.text;
  const { machine } = compiler;
  const cell = machine.cells.of(name);
  const { operator, value } = node.assignment;
  const { cell: valueCell, run } = compiler.operand(value);

  if (operator === null) {
    const isLocal = !isOwnParameter(compiler, name);
    return (query) => {
      const assigned = valueCell.value ?? run(query);
      if (assigned === undefined) return assigned;
      if (isLocal) machine.bindLocal(cell, assigned);
      else cell.value = assigned;
      return assigned;
    };
  }

  const combine = compileCompound(compiler, operator, node);
  const site = compiler.site(node.name);
  return (query) => {
    const right = valueCell.value ?? run(query);
    if (right === undefined) return right;
    const left = cell.value;
    if (left === undefined) return site.fail(query, unknownVariable(query, name));
    const result = combine(query, left, right);
    return result === undefined ? result : (cell.value = result);
  };
}
