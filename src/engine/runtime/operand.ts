import { NO_CELL, type Cell } from './cells.ts';
import type { Step } from './query.ts';

/** Read it as `cell.value ?? run(query)`: only a variable or a constant has a value in its cell. */
export interface Operand {
  cell: Cell;
  run: Step;
  isConstant?: boolean;
  /** For a call: whether all its results so far were lists that nobody else has. */
  results?: { areFresh: boolean };
}

export function computedOperand(run: Step): Operand {
  return { cell: NO_CELL, run };
}
