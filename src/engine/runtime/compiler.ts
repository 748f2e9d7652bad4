// Compiles the syntax tree to JavaScript closures, which run without `eval`.
//
// A call to another closure costs more than most nodes do themselves. So the hot nodes take an
// `Operand`, and read a variable or a constant straight from its cell.
import type { SourceRange } from '../../protocol/errors.ts';
import type { ScopeKind } from '../library/declare.ts';
import { findFunction } from '../library/registry.ts';
import { compileSchemaLiteral } from '../schema/compile.ts';
import type { Node } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { compileCall } from './compile-call.ts';
import { compileChain } from './compile-chain.ts';
import { compileFlow, compileStep } from './compile-flow.ts';
import { compileLiteral, constantOf } from './compile-literal.ts';
import { compileBinary, compilePrefix } from './compile-operator.ts';
import { compileAssign, compileVariable } from './compile-variable.ts';
import type { Eval, Step } from './query.ts';
import { Site } from './site.ts';
import { Cell, cellOf } from './variables.ts';

/** Read it as `cell.value ?? run(query)`: only a variable or a constant has a value in its cell. */
export interface Operand {
  cell: Cell;
  run: Eval;
  /** For a call: whether all its results so far were lists that nobody else has. */
  results?: { areFresh: boolean };
}

const NO_CELL = new Cell();

export function computedOperand(run: Eval): Operand {
  return { cell: NO_CELL, run };
}

/** Compiles one query or one closure's body. */
export class Compiler {
  readonly source: string;
  readonly scopeKind: ScopeKind;
  /** The parameters that a call binds before the body runs. */
  readonly params: readonly string[];
  /** Whether code so far leaves by throwing a jump, which its loop or closure must then catch. */
  throwsJumps = false;
  /** Whether the text so far has an `nse()`. */
  isAfterNse = false;

  constructor(source: string, scopeKind: ScopeKind, params: readonly string[] = []) {
    this.source = source;
    this.scopeKind = scopeKind;
    this.params = params;
  }

  value(node: Node): Eval {
    switch (node.kind) {
      case 'variable':
        return compileVariable(this, node.name);
      case 'assign':
        return compileAssign(this, node);
      case 'binary':
        return compileBinary(this, node);
      case 'prefix':
        return compilePrefix(this, node);
      case 'call':
        this.isAfterNse ||= node.name.text === 'nse';
        return compileCall(this, node);
      case 'chain':
        return compileChain(this, node);
      case 'group':
        return this.value(node.inner);
      case 'instance':
      case 'member':
      case 'ano':
        return compileSchemaLiteral(this, node);
      case 'block':
      case 'if':
      case 'ternary':
      case 'logical':
      case 'for':
      case 'return':
      case 'break':
      case 'continue':
        return compileFlow(this, node);
      default:
        return compileLiteral(this, node);
    }
  }

  step(node: Node): Step {
    return compileStep(this, node);
  }

  operand(node: Node): Operand {
    if (node.kind === 'group') return this.operand(node.inner);
    const run = this.value(node);
    if (node.kind === 'variable') return { cell: cellOf(node.name.text), run };
    if (node.kind === 'call' && findFunction(node.name.text)?.isFresh) {
      return { ...computedOperand(run), results: { areFresh: true } };
    }
    const constant: Value | undefined = constantOf(node);
    return constant === undefined ? computedOperand(run) : { cell: new Cell(constant), run };
  }

  site(range: SourceRange): Site {
    return new Site(range, this.source);
  }

  /** The same code, with this range for the errors that have none yet. */
  located(range: SourceRange, run: Eval): Eval {
    const site = this.site(range);
    return (query) => {
      try {
        return run(query);
      } catch (error) {
        throw site.locate(query, error);
      }
    };
  }
}
