// What the operators give, by the kinds of their operands.
import type { Kind } from '../../language/kinds.ts';
import type { BinaryOperator } from '../../language/syntax/ast.ts';
import { doubted, doubtOf, GUESS, merge, orAlso, possibleKinds, type Sketch } from './sketch.ts';

const COUNTS = new Set<Kind>(['int', 'float', 'bool']);
const TEXTS = new Set<Kind>(['str', 'bytes']);
const MOMENTS = new Set<Kind>(['datetime', 'timeval']);

export function isComparison(operator: string): boolean {
  return /^([=!<>]=|[<>])$/.test(operator);
}

/** Whether values of these kinds have an order, and so can be equal too. */
export function areComparable(a: Kind, b: Kind): boolean {
  return [COUNTS, TEXTS, MOMENTS].some((group) => group.has(a) && group.has(b));
}

/** Null when the operator refuses them. */
function resultKind(operator: BinaryOperator, a: Kind, b: Kind): Kind | null {
  const areSets = a === 'set' && b === 'set';
  if (operator === '==' || operator === '!=') return 'bool';
  if (isComparison(operator)) return areSets || areComparable(a, b) ? 'bool' : null;
  if (areSets) return '|&-^'.includes(operator) ? 'set' : null;
  if (COUNTS.has(a) && COUNTS.has(b)) {
    if (operator === '%' || (a !== 'float' && b !== 'float')) return 'int';
    return '+-*/'.includes(operator) ? 'float' : null;
  }
  if (operator !== '+' || !TEXTS.has(a) || !TEXTS.has(b)) return null;
  return a === 'str' ? b : a;
}

export function resultKinds(operator: BinaryOperator, left: Sketch, right: Sketch): Kind[] {
  return possibleKinds(left).flatMap((a) =>
    possibleKinds(right).flatMap((b) => resultKind(operator, a, b) ?? []),
  );
}

export function operatorSketch(operator: BinaryOperator, left: Sketch, right: Sketch): Sketch {
  if (isComparison(operator)) return { kind: 'bool' };
  const [kind, ...others] = resultKinds(operator, left, right);
  if (!kind) return doubted(merge([left, right]), GUESS);
  const sketch = kind === 'set' ? merge([left, right]) : others.reduce<Sketch>(orAlso, { kind });
  return doubted(sketch, Math.max(doubtOf(left), doubtOf(right)));
}
