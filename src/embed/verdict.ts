import { ErrorCode } from '../language/errors.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { wireToJson } from '../protocol/wire-text.ts';
import { WireFloat, type WireValue } from '../protocol/wire-value.ts';
import type { Mode } from './directives.ts';

export type Outcome = WireValue | ThingsDBError;

// JSON.parse would round a long int, so it is passed through as text behind this mark.
const INT_MARK = '\u0000int:';
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
const SHOWN_LENGTH = 200;

/** How an outcome goes against what the page says of its example; undefined when it holds. */
export function findMismatch(
  mode: Mode | undefined,
  documented: string | undefined,
  outcome: Outcome,
): string | undefined {
  if (outcome instanceof ThingsDBError) {
    // An example that is meant to fail still has to be ThingsQL.
    if (mode === 'should_err' && outcome.code !== ErrorCode.syntax_err) return undefined;
    return `${outcome.kind}: ${outcome.message}`;
  }
  if (mode === 'should_err') return `expected an error, got ${showValue(outcome)}`;
  if (mode !== 'json_response') return undefined;
  if (documented === undefined) return 'no JSON block with the answer follows the example';
  try {
    JSON.parse(documented);
  } catch (error) {
    return `the documented answer is not JSON: ${(error as Error).message}`;
  }
  const marked = documented.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,}$/.test(token) ? JSON.stringify(INT_MARK + token) : token,
  );
  return findDifference(JSON.parse(marked), outcome, '');
}

/** Key order is free and `1` equals `1.0`, since most JSON tools keep neither. */
function findDifference(expected: unknown, actual: WireValue, path: string): string | undefined {
  const at = path && `at ${path}: `;
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length) {
    for (const [index, item] of actual.entries()) {
      const difference = findDifference(expected[index], item, `${path}[${index}]`);
      if (difference) return difference;
    }
    return undefined;
  }
  if (isObject(expected) && actual instanceof Map) {
    for (const key of new Set([...Object.keys(expected), ...actual.keys()])) {
      const inner = path + (/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
      const item = actual.get(key);
      if (item === undefined)
        return `at ${inner}: expected ${showJson(expected[key])}, got nothing`;
      if (!Object.hasOwn(expected, key))
        return `at ${inner}: expected nothing, got ${showValue(item)}`;
      const difference = findDifference(expected[key], item, inner);
      if (difference) return difference;
    }
    return undefined;
  }
  if (isSameScalar(expected, actual)) return undefined;
  return `${at}expected ${showJson(expected)}, got ${showValue(actual)}`;
}

function isSameScalar(expected: unknown, actual: WireValue): boolean {
  if (typeof expected === 'string' && expected.startsWith(INT_MARK)) {
    const digits = expected.slice(INT_MARK.length);
    return actual instanceof WireFloat
      ? actual.value === Number(digits)
      : wireToJson(actual) === digits;
  }
  return expected === JSON.parse(wireToJson(actual, ''));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function showJson(value: unknown): string {
  return shorten(JSON.stringify(value).replace(/"\\u0000int:(-?\d+)"/g, '$1'));
}

function showValue(value: WireValue): string {
  return shorten(wireToJson(value, ''));
}

function shorten(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}
