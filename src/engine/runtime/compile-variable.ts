import type { Name, NodeOf } from '../syntax/ast.ts';
import { lookupError, type QueryError } from '../values/query-error.ts';
import type { Value } from '../values/value.ts';
import { compileCompound } from './compile-operator.ts';
import type { Compiler } from './compiler.ts';
import { CONSTANTS } from './constants.ts';
import { moduleValue } from './module-call.ts';
import type { Eval } from './query.ts';
import { bindLocal, cellOf, visibleNames } from './variables.ts';

const PARAMETERS_IN_FRAME = 3;

export function unknownVariable(name: string): QueryError {
  const error = lookupError(`there is no variable \`${name}\``);
  return error.because('unknown-variable', name, visibleNames());
}

export function compileVariable(compiler: Compiler, name: Name): Eval {
  const cell = cellOf(name.text);
  const constant = CONSTANTS.get(name.text);
  const site = compiler.site(name);
  return (query) => {
    const { value } = cell;
    if (value !== undefined) return value;
    try {
      const other = moduleValue(query, name.text) ?? query.scope.resolveName(name.text) ?? constant;
      if (other === undefined) throw unknownVariable(name.text);
      return other;
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}

function isOwnParameter(compiler: Compiler, name: string): boolean {
  const position = compiler.params.indexOf(name);
  return position >= 0 && position < PARAMETERS_IN_FRAME;
}

/** Sets a variable of the running call. */
export function compileBinder(compiler: Compiler, name: string): (value: Value) => void {
  const cell = cellOf(name);
  if (isOwnParameter(compiler, name)) return (value) => void (cell.value = value);
  return (value) => bindLocal(cell, value);
}

export function compileAssign(compiler: Compiler, node: NodeOf<'assign'>): Eval {
  const name = node.name.text;
  const cell = cellOf(name);
  const { operator, value } = node.assignment;
  const { cell: valueCell, run } = compiler.operand(value);

  if (operator === null) {
    if (isOwnParameter(compiler, name)) return (query) => (cell.value = run(query));
    return (query) => {
      const assigned = run(query);
      bindLocal(cell, assigned);
      return assigned;
    };
  }

  const combine = compileCompound(compiler, operator, node);
  const site = compiler.site(node.name);
  return (query) => {
    const right = valueCell.value ?? run(query);
    const left = cell.value;
    if (left === undefined) throw site.locate(query, unknownVariable(name));
    return (cell.value = combine(query, left, right));
  };
}
