// From text to code that can run.
import {
  badDataError,
  lookupError,
  maxQuotaError,
  QueryError,
} from '../../language/query-error.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { Program } from '../../language/syntax/ast.ts';
import { needsChange } from '../../language/syntax/needs-change.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import type { Closure } from '../model/closure.ts';
import { compileBody, type Observe } from './compile-flow.ts';
import { compileClosure } from './compile-literal.ts';
import { Compiler } from './compiler.ts';
import { throwing } from './failure.ts';
import type { Machine } from './machine.ts';
import type { Eval } from './query.ts';

const MAX_QUERY_SIZE = 4 * 1024 * 1024;

function parseQuery(source: string, isOwnText: boolean): Program {
  if (source.length > MAX_QUERY_SIZE) throw maxQuotaError("a query's text is limited to 4 MB");
  try {
    return parse(source);
  } catch (cause) {
    if (!(cause instanceof ParseError)) throw cause;
    const error = new QueryError(cause.code, cause.message);
    if (isOwnText) {
      error.range = { start: cause.range.start, end: cause.range.end };
      error.reason = cause.reason;
    }
    throw error;
  }
}

export function compileQuery(
  machine: Machine,
  source: string,
  scopeKind: ScopeKind,
  observe?: Observe,
): { run: Eval; needsChange: boolean } {
  const { statements } = parseQuery(source, true);
  return {
    run: throwing(compileBody(new Compiler(machine, source, scopeKind), statements, observe)),
    needsChange: needsChange(statements, scopeKind, machine.builtins.effectOf),
  };
}

/** A closure from ordinary text, ready to be held: for `closure(text)`, dumps and saved data. */
export function closureFromText(machine: Machine, source: string, scopeKind: ScopeKind): Closure {
  const { statements } = parseQuery(source, false);
  if (statements.length !== 1) throw badDataError('the text must be exactly one closure');
  if (statements[0].kind !== 'closure') throw lookupError('the text is not a closure');
  return compileClosure(new Compiler(machine, source, scopeKind), statements[0]).detach();
}
