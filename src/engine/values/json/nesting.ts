import { operationError } from '../query-error.ts';

const MAX_JSON_NESTING = 127;

/** `depth` counts the arrays and objects that are open. */
export function checkJsonNesting(depth: number): void {
  if (depth > MAX_JSON_NESTING)
    throw operationError(`JSON may nest ${MAX_JSON_NESTING} levels at most`);
}
