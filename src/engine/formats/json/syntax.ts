// What reading and writing JSON share.
import { operationError } from '../../../language/query-error.ts';

export const QUOTE = 34;
export const COMMA = 44;
export const COLON = 58;
export const OPEN_LIST = 91;
export const BACKSLASH = 92;
export const CLOSE_LIST = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

export const MAX_JSON_NESTING = 127;

/** `depth` counts the arrays and objects that are open. */
export function checkJsonNesting(depth: number): void {
  if (depth > MAX_JSON_NESTING)
    throw operationError(`JSON may nest ${MAX_JSON_NESTING} levels at most`);
}
