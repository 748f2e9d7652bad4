import { shorten } from '../base/shorten.ts';
import { ErrorCode } from '../language/errors.ts';
import { readJson } from '../protocol/read-json.ts';
import { ThingsDBError } from '../protocol/thingsdb-error.ts';
import { wireToJson } from '../protocol/wire-text.ts';
import { WireFloat, type WireValue } from '../protocol/wire-value.ts';
import type { Mode } from './directives.ts';
import type { ValueOrError } from './run-script.ts';

const SHOWN_LENGTH = 200;

/** How a result goes against what the page says of its example; undefined when it holds. */
export function findMismatch(
  mode: Mode | undefined,
  documented: string | undefined,
  result: ValueOrError,
): string | undefined {
  if (result instanceof ThingsDBError) {
    // An example that is meant to fail still has to be ThingsQL.
    if (mode === 'should_err' && result.code !== ErrorCode.syntax_err) return undefined;
    return `${result.kind}: ${result.message}`;
  }
  if (mode === 'should_err') return `expected an error, got ${show(result)}`;
  if (mode !== 'json_response') return undefined;
  if (documented === undefined) return 'no JSON block with the answer follows the example';
  let expected: WireValue;
  try {
    expected = readJson(documented, { roundHugeInts: true });
  } catch (error) {
    return `the documented answer is not JSON: ${(error as Error).message}`;
  }
  return findDifference(expected, result, '');
}

/** Key order is free and `1` equals `1.0`, since most JSON tools keep neither. */
function findDifference(
  expected: WireValue | undefined,
  actual: WireValue | undefined,
  path: string,
): string | undefined {
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length) {
    for (const [index, item] of actual.entries()) {
      const difference = findDifference(expected[index], item, `${path}[${index}]`);
      if (difference) return difference;
    }
    return undefined;
  }
  if (expected instanceof Map && actual instanceof Map) {
    for (const key of new Set([...expected.keys(), ...actual.keys()])) {
      const step = /^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
      const difference = findDifference(expected.get(key), actual.get(key), path + step);
      if (difference) return difference;
    }
    return undefined;
  }
  if (expected !== undefined && actual !== undefined && isSameScalar(expected, actual))
    return undefined;
  return `${path && `at ${path}: `}expected ${show(expected)}, got ${show(actual)}`;
}

function isSameScalar(expected: WireValue, actual: WireValue): boolean {
  if (expected instanceof WireFloat || actual instanceof WireFloat) {
    if (asNumber(expected) === asNumber(actual)) return true;
  }
  return wireToJson(expected, '') === wireToJson(actual, '');
}

/** NaN, which equals nothing, for what is no number. */
function asNumber(value: WireValue): number {
  if (value instanceof WireFloat) return value.value;
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
}

/** As JSON and not as a summary, since the reader compares it with the page's JSON block. */
function show(value: WireValue | undefined): string {
  return value === undefined ? 'nothing' : shorten(wireToJson(value, ''), SHOWN_LENGTH);
}
