// The part of a run that a migration may need: its schema statements, without the test data.
import { ErrorCode, type ErrorBody } from '../../language/errors.ts';
import type { Coded } from '../../language/schema.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { Variables } from '../../protocol/client.ts';
import { literal } from '../../protocol/wire-code.ts';
import { decodeWire, encodeWire, type WireMap } from '../../protocol/wire-value.ts';
import { dataArgument, schemaCallsIn } from './schema-calls.ts';
import { variablesRead, writesAny } from './variables.ts';

const FAILED_NOTE =
  '// This raised in the workspace. Things that a callback fails for get the default.';

export interface EndedRun {
  scope: string;
  code: string;
  vars?: Variables;
  error: ErrorBody | undefined;
}

/** Empty when the run had no schema statement. `procedures` are those that it could call. */
export function keptCode({ code, vars, error }: EndedRun, procedures: Coded[]): string {
  if (error?.error_code === ErrorCode.syntax_err) return '';
  const all = parse(code).statements;
  const failedAt = error ? (error.range?.start ?? code.length) : Infinity;
  const reached = all.filter(({ start }) => start <= failedAt);
  const failed = error && reached.at(-1);

  const kept: string[] = [];
  const needed = new Set<string>();
  for (const statement of reached.toReversed()) {
    const calls = schemaCallsIn(statement, procedures);
    const text = code.slice(statement.start, statement.end);
    if (statement === failed) {
      // A failing callback raises only after its change is made, and a block may fail halfway.
      const isSingle =
        calls.length === 1 && statement.kind === 'call' && calls[0].args === statement.args;
      const inCallback = calls.some(dataArgument) && error?.error_code === ErrorCode.operation_err;
      if (!calls.length || (isSingle && !inCallback)) continue;
      kept.push(isSingle ? `try(${text}, operation_err());` : `try(${text});`, FAILED_NOTE);
    } else if (calls.length || writesAny(statement, needed)) kept.push(`${text};`);
    else continue;
    for (const name of variablesRead(statement)) needed.add(name);
  }
  if (!kept.length) return '';
  for (const [name, value] of decodeWire(encodeWire(vars ?? {})) as WireMap) {
    if (needed.has(name)) kept.push(`${name} = ${literal(value)};`);
  }
  return kept.reverse().join('\n');
}
