// Arithmetic. Each common operator has a closure of its own with its quick paths written out: closures
// made by one function share their optimised code, so a shared one would be slow for all of them.
import type { SourceRange } from '../../language/errors.ts';
import { INT_MAX, INT_MIN, isInt, MAX_STRING_SIZE } from '../../language/limits.ts';
import { QueryError } from '../../language/query-error.ts';
import type { ArithmeticOperator, ComparisonOperator, NodeOf } from '../../language/syntax/ast.ts';
import { applyPrefix, attemptArithmetic, setDifference } from '../model/arithmetic.ts';
import { ThingSet } from '../model/containers.ts';
import { Float, floatOf } from '../model/scalars.ts';
import { isTruthy, type Value } from '../model/value.ts';
import { addMember, admitMember, removeMember } from '../model/write.ts';
import { compileComparison } from './compile-comparison.ts';
import type { Compiler } from './compiler.ts';
import type { Operand } from './operand.ts';
import type { Step, Query } from './query.ts';

/** Undefined when it failed. */
type Result = Value | undefined;

/** A failed right operand is no number or string, so only the general path has to look for it. */
export type Combine = (query: Query, a: Value, b: Result) => Result;

const NEGATIVE_FACTOR_WARNING =
  'ThingsDB 1.9.2 wrongly raises `overflow_err` here, for a negative int on the right; put the negative one first, or negate the result';
const LOWEST_INT_WARNING = 'ThingsDB 1.9.2 crashes when it divides `INT_MIN` by -1';

function overflowsOnServer(operator: ArithmeticOperator, a: Value, b: Value): boolean {
  if (operator === '/') return a === INT_MAX && b === -1;
  return operator === '*' && isInt(a) && isInt(b) && b < 0;
}

function general(compiler: Compiler, operator: ArithmeticOperator, range: SourceRange): Combine {
  const site = compiler.site(range);
  return (query, a, b) => {
    if (b === undefined) return b;
    if (b === -1 && a === INT_MIN && '/%'.includes(operator)) query.warn(LOWEST_INT_WARNING);
    try {
      const result = attemptArithmetic(operator, a, b);
      if (result instanceof QueryError) return site.fail(query, result);
      if (overflowsOnServer(operator, a, b)) query.warn(NEGATIVE_FACTOR_WARNING);
      return result;
    } catch (error) {
      return site.fail(query, error);
    }
  };
}

// Floats have functions of their own, so that V8 optimises those for floats even where most
// operands so far were ints. `x === x` is false only for NaN, which here means "not two numbers",
// and V8 makes it one instruction.

function addFloats(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  const sum = floatOf(a) + floatOf(b);
  return sum === sum ? new Float(sum) : otherwise(query, a, b);
}

function subtractFloats(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  const difference = floatOf(a) - floatOf(b);
  return difference === difference ? new Float(difference) : otherwise(query, a, b);
}

function multiplyFloats(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  const product = floatOf(a) * floatOf(b);
  return product === product ? new Float(product) : otherwise(query, a, b);
}

function divideFloats(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  const divisor = floatOf(b);
  const quotient = floatOf(a) / divisor;
  return quotient === quotient && divisor !== 0 ? new Float(quotient) : otherwise(query, a, b);
}

function add(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    return Math.abs(sum) <= Number.MAX_SAFE_INTEGER ? sum : otherwise(query, a, b);
  }
  if (typeof a !== 'string' || typeof b !== 'string') return addFloats(query, a, b, otherwise);
  return a.length + b.length <= MAX_STRING_SIZE ? a + b : otherwise(query, a, b);
}

function subtract(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  if (typeof a !== 'number' || typeof b !== 'number') return subtractFloats(query, a, b, otherwise);
  const difference = a - b;
  return Math.abs(difference) <= Number.MAX_SAFE_INTEGER ? difference : otherwise(query, a, b);
}

function multiply(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  if (typeof a !== 'number' || typeof b !== 'number') return multiplyFloats(query, a, b, otherwise);
  // `+ 0`, here and below, turns JavaScript's -0 into 0.
  const product = a * b + 0;
  if (Math.abs(product) > Number.MAX_SAFE_INTEGER) return otherwise(query, a, b);
  if (b < 0) query.warn(NEGATIVE_FACTOR_WARNING);
  return product;
}

function divide(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  if (typeof a !== 'number' || typeof b !== 'number') return divideFloats(query, a, b, otherwise);
  // For safe ints the rounded quotient never reaches the next whole number.
  return b === 0 ? otherwise(query, a, b) : Math.trunc(a / b) + 0;
}

function remainder(query: Query, a: Value, b: Result, otherwise: Combine): Result {
  if (typeof a !== 'number' || typeof b !== 'number' || b === 0) return otherwise(query, a, b);
  // `%` on 32-bit ints is an instruction, and on other numbers a call.
  if ((a | 0) === a && (b | 0) === b) return ((a | 0) % (b | 0)) | 0;
  return (a % b) + 0;
}

const TWO_32 = 0x1_0000_0000;

function bitwise(operator: ArithmeticOperator, otherwise: Combine): Combine {
  return (query, a, b) => {
    if (typeof a !== 'number' || typeof b !== 'number') return otherwise(query, a, b);
    if (operator === '<<' || operator === '>>') {
      if (b < 0 || b > 30) return otherwise(query, a, b);
      const shifted = operator === '<<' ? a * (1 << b) : Math.floor(a / (1 << b));
      return Math.abs(shifted) <= Number.MAX_SAFE_INTEGER ? shifted : otherwise(query, a, b);
    }
    // JavaScript's operators take 32 bits, so a safe int goes through them in two halves.
    const highA = Math.floor(a / TWO_32);
    const highB = Math.floor(b / TWO_32);
    let result: number;
    if (operator === '&') result = (highA & highB) * TWO_32 + ((a & b) >>> 0);
    else if (operator === '|') result = (highA | highB) * TWO_32 + ((a | b) >>> 0);
    else result = (highA ^ highB) * TWO_32 + ((a ^ b) >>> 0);
    return result >= Number.MIN_SAFE_INTEGER ? result : otherwise(query, a, b);
  };
}

function combiner(operator: ArithmeticOperator, otherwise: Combine): Combine {
  switch (operator) {
    case '+':
      return (query, a, b) => add(query, a, b, otherwise);
    case '-':
      return (query, a, b) => subtract(query, a, b, otherwise);
    case '*':
      return (query, a, b) => multiply(query, a, b, otherwise);
    case '/':
      return (query, a, b) => divide(query, a, b, otherwise);
    case '%':
      return (query, a, b) => remainder(query, a, b, otherwise);
    default:
      return bitwise(operator, otherwise);
  }
}

/** The operator of `+=` and the like. On a set it works in place, and gives that same set. */
export function compileCompound(
  compiler: Compiler,
  operator: ArithmeticOperator,
  range: SourceRange,
): Combine {
  const otherwise = general(compiler, operator, range);
  const site = compiler.site(range);
  return combiner(operator, (query, a, b) => {
    const change = a instanceof ThingSet && b instanceof ThingSet && setDifference(operator, a, b);
    if (!change) return otherwise(query, a, b);
    try {
      query.checkWritable(a);
      for (const thing of change.gained) admitMember(a, thing);
      for (const thing of change.lost) removeMember(a, thing);
      for (const thing of change.gained) addMember(a, thing);
      return a;
    } catch (error) {
      return site.fail(query, error);
    }
  });
}

function compileArithmetic(
  operator: ArithmeticOperator,
  { cell: leftCell, run: left }: Operand,
  { cell: rightCell, run: right }: Operand,
  otherwise: Combine,
): Step {
  switch (operator) {
    case '+':
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined ? a : add(query, a, rightCell.value ?? right(query), otherwise);
      };
    case '-':
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined ? a : subtract(query, a, rightCell.value ?? right(query), otherwise);
      };
    case '*':
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined ? a : multiply(query, a, rightCell.value ?? right(query), otherwise);
      };
    case '/':
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined ? a : divide(query, a, rightCell.value ?? right(query), otherwise);
      };
    case '%':
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined
          ? a
          : remainder(query, a, rightCell.value ?? right(query), otherwise);
      };
    default: {
      const combine = bitwise(operator, otherwise);
      return (query) => {
        const a = leftCell.value ?? left(query);
        return a === undefined ? a : combine(query, a, rightCell.value ?? right(query));
      };
    }
  }
}

function isComparison(operator: string): operator is ComparisonOperator {
  return ['==', '!=', '<', '<=', '>', '>='].includes(operator);
}

export function compileBinary(compiler: Compiler, node: NodeOf<'binary'>): Step {
  const { operator } = node;
  const left = compiler.operand(node.left);
  const right = compiler.operand(node.right);
  if (!isComparison(operator)) {
    return compileArithmetic(operator, left, right, general(compiler, operator, node));
  }
  return compileComparison(operator, left, right, compiler.site(node));
}

export function compilePrefix(compiler: Compiler, node: NodeOf<'prefix'>): Step {
  const { cell, run } = compiler.operand(node.operand);
  if (node.operators === '!') {
    return (query) => {
      const value = cell.value ?? run(query);
      return value === undefined ? value : value !== true && !isTruthy(value);
    };
  }
  // Two minus signs cancel, so even the lowest int passes them.
  const signs = [...node.operators.replaceAll('--', '+')].reverse();
  return compiler.located(node, (query) => {
    let value = cell.value ?? run(query);
    if (value === undefined) return value;
    for (let i = 0; i < signs.length; i++) value = applyPrefix(signs[i], value);
    return value;
  });
}
