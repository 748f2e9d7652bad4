// Operators. Each common one has a closure of its own with its quick paths written out: closures
// made by one function share their optimised code, so a shared one would be slow for all of them.
import type { SourceRange } from '../../language/errors.ts';
import { INT_MAX, isInt, MAX_STRING_SIZE } from '../../language/limits.ts';
import type { ArithmeticOperator, ComparisonOperator, NodeOf } from '../../language/syntax/ast.ts';
import { applyPrefix, arithmetic, setDifference } from '../model/arithmetic.ts';
import { compare, equals } from '../model/compare.ts';
import { ThingSet } from '../model/containers.ts';
import { Float } from '../model/scalars.ts';
import { isTruthy, type Value } from '../model/value.ts';
import { addMember, admitMember, removeMember } from '../model/write.ts';
import type { Compiler } from './compiler.ts';
import type { Operand } from './operand.ts';
import type { Eval, Query } from './query.ts';

export type Combine = (query: Query, a: Value, b: Value) => Value;

const SAFE = Number.MAX_SAFE_INTEGER;
const NEGATIVE_FACTOR_WARNING =
  'ThingsDB 1.9.2 wrongly raises `overflow_err` here, for a negative int on the right; put the negative one first, or negate the result';

/** An int that is safe or a float as a number, and NaN for what must take the general path. */
function floatOf(value: Value): number {
  return typeof value === 'number' ? value : value instanceof Float ? value.value : NaN;
}

function overflowsOnServer(operator: ArithmeticOperator, a: Value, b: Value): boolean {
  if (operator === '/') return a === INT_MAX && b === -1;
  return operator === '*' && isInt(a) && isInt(b) && b < 0;
}

function general(compiler: Compiler, operator: ArithmeticOperator, range: SourceRange): Combine {
  const site = compiler.site(range);
  return (query, a, b) => {
    try {
      const result = arithmetic(operator, a, b);
      if (overflowsOnServer(operator, a, b)) query.warn(NEGATIVE_FACTOR_WARNING);
      return result;
    } catch (error) {
      throw site.locate(query, error);
    }
  };
}

// Floats have functions of their own, so that V8 optimises those for floats even where most
// operands so far were ints. `x === x` is false only for NaN, which here means "not two numbers",
// and V8 makes it one instruction.

function addFloats(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  const sum = floatOf(a) + floatOf(b);
  return sum === sum ? new Float(sum) : otherwise(query, a, b);
}

function subtractFloats(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  const difference = floatOf(a) - floatOf(b);
  return difference === difference ? new Float(difference) : otherwise(query, a, b);
}

function multiplyFloats(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  const product = floatOf(a) * floatOf(b);
  return product === product ? new Float(product) : otherwise(query, a, b);
}

function divideFloats(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  const divisor = floatOf(b);
  const quotient = floatOf(a) / divisor;
  return quotient === quotient && divisor !== 0 ? new Float(quotient) : otherwise(query, a, b);
}

function add(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    return sum <= SAFE && sum >= -SAFE ? sum : otherwise(query, a, b);
  }
  if (typeof a !== 'string' || typeof b !== 'string') return addFloats(query, a, b, otherwise);
  return a.length + b.length <= MAX_STRING_SIZE ? a + b : otherwise(query, a, b);
}

function subtract(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  if (typeof a !== 'number' || typeof b !== 'number') return subtractFloats(query, a, b, otherwise);
  const difference = a - b;
  return difference <= SAFE && difference >= -SAFE ? difference : otherwise(query, a, b);
}

function multiply(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  if (typeof a !== 'number' || typeof b !== 'number') return multiplyFloats(query, a, b, otherwise);
  // `+ 0`, here and below, turns JavaScript's -0 into 0.
  const product = a * b + 0;
  if (product > SAFE || product < -SAFE) return otherwise(query, a, b);
  if (b < 0) query.warn(NEGATIVE_FACTOR_WARNING);
  return product;
}

function divide(query: Query, a: Value, b: Value, otherwise: Combine): Value {
  if (typeof a !== 'number' || typeof b !== 'number') return divideFloats(query, a, b, otherwise);
  // For safe ints the rounded quotient never reaches the next whole number.
  return b === 0 ? otherwise(query, a, b) : Math.trunc(a / b) + 0;
}

function remainder(query: Query, a: Value, b: Value, otherwise: Combine): Value {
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
      return shifted <= SAFE && shifted >= -SAFE ? shifted : otherwise(query, a, b);
    }
    // JavaScript's operators take 32 bits, so a safe int goes through them in two halves.
    const highA = Math.floor(a / TWO_32);
    const highB = Math.floor(b / TWO_32);
    let result: number;
    if (operator === '&') result = (highA & highB) * TWO_32 + ((a & b) >>> 0);
    else if (operator === '|') result = (highA | highB) * TWO_32 + ((a | b) >>> 0);
    else result = (highA ^ highB) * TWO_32 + ((a ^ b) >>> 0);
    return result >= -SAFE ? result : otherwise(query, a, b);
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
      throw site.locate(query, error);
    }
  });
}

function compileArithmetic(
  operator: ArithmeticOperator,
  { cell: leftCell, run: left }: Operand,
  { cell: rightCell, run: right }: Operand,
  otherwise: Combine,
): Eval {
  switch (operator) {
    case '+':
      return (q) => add(q, leftCell.value ?? left(q), rightCell.value ?? right(q), otherwise);
    case '-':
      return (q) => subtract(q, leftCell.value ?? left(q), rightCell.value ?? right(q), otherwise);
    case '*':
      return (q) => multiply(q, leftCell.value ?? left(q), rightCell.value ?? right(q), otherwise);
    case '/':
      return (q) => divide(q, leftCell.value ?? left(q), rightCell.value ?? right(q), otherwise);
    case '%':
      return (q) => remainder(q, leftCell.value ?? left(q), rightCell.value ?? right(q), otherwise);
    default: {
      const combine = bitwise(operator, otherwise);
      return (q) => combine(q, leftCell.value ?? left(q), rightCell.value ?? right(q));
    }
  }
}

type Order = (query: Query, a: Value, b: Value) => number;

function isLess(query: Query, a: Value, b: Value, order: Order): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a < b;
  if (typeof a === 'string' && typeof b === 'string') return a < b;
  return floatOrder(query, a, b, order) < 0;
}

function isGreater(query: Query, a: Value, b: Value, order: Order): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a > b;
  if (typeof a === 'string' && typeof b === 'string') return a > b;
  return floatOrder(query, a, b, order) > 0;
}

function quickOrder(query: Query, a: Value, b: Value, order: Order): number {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  return floatOrder(query, a, b, order);
}

function floatOrder(query: Query, a: Value, b: Value, otherwise: Order): number {
  const x = floatOf(a);
  const y = floatOf(b);
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : otherwise(query, a, b);
}

function compileComparison(
  operator: ComparisonOperator,
  { cell: leftCell, run: left }: Operand,
  { cell: rightCell, run: right }: Operand,
  order: Order,
): Eval {
  switch (operator) {
    case '==':
      return (q) => equals(leftCell.value ?? left(q), rightCell.value ?? right(q));
    case '!=':
      return (q) => !equals(leftCell.value ?? left(q), rightCell.value ?? right(q));
    case '<':
      return (q) => isLess(q, leftCell.value ?? left(q), rightCell.value ?? right(q), order);
    case '<=':
      return (q) =>
        quickOrder(q, leftCell.value ?? left(q), rightCell.value ?? right(q), order) <= 0;
    case '>':
      return (q) => isGreater(q, leftCell.value ?? left(q), rightCell.value ?? right(q), order);
    case '>=':
      return (q) =>
        quickOrder(q, leftCell.value ?? left(q), rightCell.value ?? right(q), order) >= 0;
  }
}

function isComparison(operator: string): operator is ComparisonOperator {
  return ['==', '!=', '<', '<=', '>', '>='].includes(operator);
}

export function compileBinary(compiler: Compiler, node: NodeOf<'binary'>): Eval {
  const { operator } = node;
  const left = compiler.operand(node.left);
  const right = compiler.operand(node.right);
  if (!isComparison(operator)) {
    return compileArithmetic(operator, left, right, general(compiler, operator, node));
  }
  const site = compiler.site(node);
  return compileComparison(operator, left, right, (query, a, b) => {
    try {
      return compare(a, b, operator);
    } catch (error) {
      throw site.locate(query, error);
    }
  });
}

export function compilePrefix(compiler: Compiler, node: NodeOf<'prefix'>): Eval {
  const { cell, run } = compiler.operand(node.operand);
  if (node.operators === '!') return (query) => !isTruthy(cell.value ?? run(query));
  // Two minus signs cancel, so even the lowest int passes them.
  const signs = [...node.operators.replaceAll('--', '+')].reverse();
  return compiler.located(node, (query) => {
    let value = cell.value ?? run(query);
    for (let i = 0; i < signs.length; i++) value = applyPrefix(signs[i], value);
    return value;
  });
}
