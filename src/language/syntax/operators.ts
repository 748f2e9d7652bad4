import type { BinaryOperator, Node } from './ast.ts';

export type InfixOperator = BinaryOperator | '&&' | '||';

// Loosest first. Unlike in C, the bitwise operators bind tighter than comparisons.
const LEVELS: InfixOperator[][] = [
  ['||'],
  ['&&'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const PRECEDENCE = new Map<string, number>(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])),
);

/** The operator that starts with these two characters, or with the first alone. */
export function infixOperator(first: string, second: string): InfixOperator | null {
  if (!'|&=!<>^+-*/%'.includes(first)) return null;
  if (PRECEDENCE.has(first + second)) return (first + second) as InfixOperator;
  return PRECEDENCE.has(first) ? (first as InfixOperator) : null;
}

/** Builds the tree of `operands[0] operators[0] operands[1] ...`, grouping equals to the left. */
export function applyPrecedence(operands: Node[], operators: InfixOperator[]): Node {
  let next = 0;
  const climb = (lowest: number): Node => {
    let left = operands[next];
    while (next < operators.length) {
      const operator = operators[next];
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowest) break;
      next++;
      const right = climb(level + 1);
      const { start } = left;
      left =
        operator === '&&' || operator === '||'
          ? { kind: 'logical', start, end: right.end, operator, left, right }
          : { kind: 'binary', start, end: right.end, operator, left, right };
    }
    return left;
  };
  return climb(0);
}
