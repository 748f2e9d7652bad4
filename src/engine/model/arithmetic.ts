// The operators for all kinds of operand. The compiler has its own quick paths for plain numbers.
import { DEFAULT_MESSAGES } from '../../language/errors.ts';
import { checkStringSize, toInt, truncateToInt, type Int } from '../../language/limits.ts';
import { typeError, zeroDivError, type QueryError } from '../../language/query-error.ts';
import type { ArithmeticOperator } from '../../language/syntax/ast.ts';
import { toNumber } from './compare.ts';
import { ThingSet } from './containers.ts';
import { Bytes, Float } from './scalars.ts';
import { markAll, type Thing } from './thing.ts';
import { isTruthy, typeName, type Value } from './value.ts';

function asInt(value: Value): Int | undefined {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

function unsupported(operator: string, a: Value, b: Value): QueryError {
  return typeError(
    `\`${operator}\` does not work between \`${typeName(a)}\` and \`${typeName(b)}\``,
  );
}

function divisionByZero(): QueryError {
  return zeroDivError(DEFAULT_MESSAGES.zero_div_err);
}

function intArithmetic(operator: ArithmeticOperator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    // Shifts wrap, and use the low six bits of the count, as the server's processor does.
    case '<<':
      return BigInt.asIntN(64, a << (b & 63n));
    case '>>':
      return a >> (b & 63n);
  }
}

function floatArithmetic(operator: ArithmeticOperator, a: number, b: number): Value | undefined {
  switch (operator) {
    case '+':
      return new Float(a + b);
    case '-':
      return new Float(a - b);
    case '*':
      return new Float(a * b);
    case '/':
      return new Float(a / b);
    default:
      return undefined;
  }
}

/** The things that are, or with `wanted` false are not, in the other set. */
function select(things: readonly Thing[], others: ThingSet, wanted: boolean): Thing[] {
  if (things.length * 8 < others.size)
    return things.filter((thing) => others.has(thing) === wanted);
  const mark = markAll(others.things);
  // Counting first is quicker than growing the result.
  let count = 0;
  for (let i = 0; i < things.length; i++) if ((things[i].mark === mark) === wanted) count++;
  const selected = new Array<Thing>(count);
  for (let from = 0, to = 0; to < count; from++) {
    if ((things[from].mark === mark) === wanted) selected[to++] = things[from];
  }
  return selected;
}

const without = (a: ThingSet, b: ThingSet): Thing[] => select(a.things, b, false);
const shared = (a: ThingSet, b: ThingSet): Thing[] => select(a.things, b, true);

/** What a set gains and loses by an operator; undefined when sets do not have that operator. */
export function setDifference(
  operator: ArithmeticOperator,
  a: ThingSet,
  b: ThingSet,
): { gained: Thing[]; lost: Thing[] } | undefined {
  switch (operator) {
    case '|':
      return { gained: without(b, a), lost: [] };
    case '&':
      return { gained: [], lost: without(a, b) };
    case '-':
      return { gained: [], lost: shared(b, a) };
    case '^':
      return { gained: without(b, a), lost: shared(b, a) };
    default:
      return undefined;
  }
}

function setArithmetic(operator: ArithmeticOperator, a: ThingSet, b: ThingSet): Value | undefined {
  switch (operator) {
    case '|':
      return new ThingSet(a.things.concat(without(b, a)));
    case '&':
      return new ThingSet(shared(a, b));
    case '-':
      return new ThingSet(without(a, b));
    case '^':
      return new ThingSet(without(a, b).concat(without(b, a)));
    default:
      return undefined;
  }
}

function concatenate(a: Value, b: Value): Value | undefined {
  const left = a instanceof Bytes ? a.data : a;
  const right = b instanceof Bytes ? b.data : b;
  if (typeof left !== 'string' || typeof right !== 'string') return undefined;
  checkStringSize(left.length + right.length);
  return a instanceof Bytes || b instanceof Bytes ? new Bytes(left + right) : left + right;
}

/** Gives the usual errors instead of throwing them. An overflow is thrown. */
export function attemptArithmetic(
  operator: ArithmeticOperator,
  a: Value,
  b: Value,
): Value | QueryError {
  let result: Value | undefined;
  const x = toNumber(a);
  const y = toNumber(b);
  if (x !== undefined && y !== undefined) {
    const m = asInt(a);
    const n = asInt(b);
    if (operator === '%' || (m !== undefined && n !== undefined)) {
      const left = m ?? truncateToInt(x);
      const right = n ?? truncateToInt(y);
      if (right === 0 && (operator === '/' || operator === '%')) return divisionByZero();
      return toInt(intArithmetic(operator, BigInt(left), BigInt(right)));
    }
    if (y === 0 && operator === '/') return divisionByZero();
    result = floatArithmetic(operator, x, y);
  } else if (a instanceof ThingSet && b instanceof ThingSet) result = setArithmetic(operator, a, b);
  else if (operator === '+') result = concatenate(a, b);
  return result ?? unsupported(operator, a, b);
}

/** One of the prefix signs `!`, `-`, `+` and `~`. */
export function applyPrefix(sign: string, value: Value): Value {
  if (sign === '!') return !isTruthy(value);
  if (typeof value === 'number' && sign === '-') return 0 - value;
  const int = asInt(value);
  if (int !== undefined)
    return sign === '+' ? int : toInt(sign === '-' ? -BigInt(int) : ~BigInt(int));
  if (value instanceof Float && sign !== '~') return sign === '+' ? value : new Float(-value.value);
  throw typeError(`\`${sign}\` does not work on \`${typeName(value)}\``);
}
