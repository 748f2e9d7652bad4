// Comparisons. As in arithmetic, each operator has a closure and quick paths of its own.
import type { ComparisonOperator } from '../../language/syntax/ast.ts';
import { compare, equals } from '../model/compare.ts';
import { floatOf } from '../model/scalars.ts';
import type { Value } from '../model/value.ts';
import type { Operand } from './operand.ts';
import type { Query, Step } from './query.ts';
import type { Site } from './site.ts';

type Test = (query: Query, a: Value, b: Value | undefined) => boolean | undefined;

function holds(operator: ComparisonOperator, order: number): boolean {
  if (operator === '<') return order < 0;
  if (operator === '>') return order > 0;
  return operator === '<=' ? order <= 0 : order >= 0;
}

/** For all but two safe ints or two strings. */
function generalTest(operator: ComparisonOperator, site: Site): Test {
  return (query, a, b) => {
    const difference = floatOf(a) - floatOf(b);
    if (!Number.isNaN(difference)) return holds(operator, difference);
    if (b === undefined) return b;
    try {
      return holds(operator, compare(a, b, operator));
    } catch (thrown) {
      return site.fail(query, thrown);
    }
  };
}

export function compileComparison(
  operator: ComparisonOperator,
  { cell: leftCell, run: left }: Operand,
  { cell: rightCell, run: right }: Operand,
  site: Site,
): Step {
  if (operator === '==' || operator === '!=') {
    const wanted = operator === '==';
    return (query) => {
      const a = leftCell.value ?? left(query);
      if (a === undefined) return a;
      const b = rightCell.value ?? right(query);
      return b === undefined ? b : equals(a, b) === wanted;
    };
  }
  const otherwise = generalTest(operator, site);
  switch (operator) {
    case '<':
      return (query) => {
        const a = leftCell.value ?? left(query);
        if (a === undefined) return a;
        const b = rightCell.value ?? right(query);
        if (typeof a === 'number' && typeof b === 'number') return a < b;
        return typeof a === 'string' && typeof b === 'string' ? a < b : otherwise(query, a, b);
      };
    case '<=':
      return (query) => {
        const a = leftCell.value ?? left(query);
        if (a === undefined) return a;
        const b = rightCell.value ?? right(query);
        if (typeof a === 'number' && typeof b === 'number') return a <= b;
        return typeof a === 'string' && typeof b === 'string' ? a <= b : otherwise(query, a, b);
      };
    case '>':
      return (query) => {
        const a = leftCell.value ?? left(query);
        if (a === undefined) return a;
        const b = rightCell.value ?? right(query);
        if (typeof a === 'number' && typeof b === 'number') return a > b;
        return typeof a === 'string' && typeof b === 'string' ? a > b : otherwise(query, a, b);
      };
    case '>=':
      return (query) => {
        const a = leftCell.value ?? left(query);
        if (a === undefined) return a;
        const b = rightCell.value ?? right(query);
        if (typeof a === 'number' && typeof b === 'number') return a >= b;
        return typeof a === 'string' && typeof b === 'string' ? a >= b : otherwise(query, a, b);
      };
  }
}
