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

/**
 * Before 1.5.0 statements needed no `;` between them, and a node still reads such text where it is
 * no query. This puts one in at each syntax error, for as long as that helps.
 */
function parseLeniently(text: string): Program & { source: string } {
  let source = text;
  for (let lastGap = -2, parsed = 0; parsed + source.length <= MAX_QUERY_SIZE;) {
    try {
      return { ...parse(source), source };
    } catch (error) {
      if (!(error instanceof ParseError) || error.range.start <= lastGap + 1) break;
      parsed += source.length;
      lastGap = error.range.start;
      source = `${source.slice(0, lastGap)};${source.slice(lastGap)}`;
    }
  }
  return { ...parseQuery(text, false), source: text };
}

/** A closure from ordinary text, ready to be held: for `closure(text)`, dumps and saved data. */
export function closureFromText(machine: Machine, text: string, scopeKind: ScopeKind): Closure {
  const { statements, source } = parseLeniently(text);
  if (statements.length !== 1) throw badDataError('the text must be exactly one closure');
  if (statements[0].kind !== 'closure') throw lookupError('the text is not a closure');
  return compileClosure(new Compiler(machine, source, scopeKind), statements[0]).detach();
}
