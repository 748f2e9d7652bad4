// Compiles the syntax tree to JavaScript closures, which run without `eval`.
//
// A call to another closure costs more than most nodes do themselves. So the hot nodes take an
// `Operand`, and read a variable or a constant straight from its cell.
import type { SourceRange } from '../../language/errors.ts';
import type { ScopeKind } from '../../language/scope-name.ts';
import type { Node, NodeOf } from '../../language/syntax/ast.ts';
import type { Value } from '../model/value.ts';
import { Cell } from './cells.ts';
import { compileCall } from './compile-call.ts';
import { compileChain } from './compile-chain.ts';
import { compileFlow, compileStep, isFlow } from './compile-flow.ts';
import { compileLiteral, constantOf } from './compile-literal.ts';
import { compileBinary, compilePrefix } from './compile-operator.ts';
import { compileSchemaLiteral } from './compile-schema.ts';
import { compileAssign, compileVariable } from './compile-variable.ts';
import { throwing } from './failure.ts';
import type { Machine } from './machine.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Eval, Step } from './query.ts';
import { withWarning } from './risky-syntax.ts';
import { Site } from './site.ts';

const INSTANCE_SEARCHES = new Set(['type_count', 'type_all', 'mod_type', 'del_type']);

/** Compiles one query or one closure's body. */
export class Compiler {
  readonly machine: Machine;
  readonly source: string;
  readonly scopeKind: ScopeKind;
  /** The parameters that a call binds before the body runs. */
  readonly params: readonly string[];
  /** Whether code so far leaves by throwing a jump, which its loop or closure must then catch. */
  throwsJumps = false;
  /** Whether the text so far has an `nse()`. */
  isAfterNse = false;
  /** How many calls in the text so far look for the instances of a type. */
  instanceSearches = 0;
  /** The first argument of the last `try` in the text so far. */
  tried: Node | undefined;

  constructor(
    machine: Machine,
    source: string,
    scopeKind: ScopeKind,
    params: readonly string[] = [],
  ) {
    this.machine = machine;
    this.source = source;
    this.scopeKind = scopeKind;
    this.params = params;
  }

  /** A compiler for the body of a closure in the same text. */
  forClosure(params: readonly string[]): Compiler {
    return new Compiler(this.machine, this.source, this.scopeKind, params);
  }

  /** For a place where speed matters less than brevity: an error is thrown. */
  value(node: Node): Eval {
    return throwing(this.expression(node));
  }

  /** Gives undefined for a failure. */
  expression(node: Node): Step {
    if (node.kind === 'group') return this.expression(node.inner);
    return this.hooked(node, withWarning(this, node, this.compile(node)));
  }

  step(node: Node): Step {
    if (node.kind === 'group') return this.step(node.inner);
    return isFlow(node) ? this.hooked(node, compileStep(this, node)) : this.expression(node);
  }

  operand(node: Node): Operand {
    if (node.kind === 'group') return this.operand(node.inner);
    const run = this.expression(node);
    // A hook must hear of every node, so then none is read from its cell.
    if (this.machine.stepHook) return computedOperand(run);
    if (node.kind === 'variable') return { cell: this.machine.cells.of(node.name.text), run };
    if (node.kind === 'call' && this.machine.builtins.functions.get(node.name.text)?.isFresh) {
      return { ...computedOperand(run), results: { areFresh: true } };
    }
    const constant: Value | undefined = constantOf(node);
    if (constant === undefined) return computedOperand(run);
    return { cell: new Cell('', constant), run, isConstant: true };
  }

  site(range: SourceRange): Site {
    return new Site(range, this.source);
  }

  /** The same code, with this range for the errors that have none yet. */
  located(range: SourceRange, run: Step): Step {
    return this.site(range).catching(run);
  }

  private call(node: NodeOf<'call'>): Step {
    const name = node.name.text;
    this.isAfterNse ||= name === 'nse';
    if (name === 'try') this.tried = node.args[0];
    if (INSTANCE_SEARCHES.has(name)) this.instanceSearches++;
    return compileCall(this, node);
  }

  private compile(node: Node): Step {
    if (isFlow(node)) return compileFlow(this, node);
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
        return this.call(node);
      case 'chain':
        return compileChain(this, node);
      case 'instance':
      case 'member':
      case 'ano':
        return compileSchemaLiteral(this, node);
      default:
        return compileLiteral(this, node);
    }
  }

  private hooked(node: Node, run: Step): Step {
    const { source } = this;
    const hook = this.machine.stepHook;
    const inner = hook?.around?.(node, source, run) ?? run;
    if (!hook?.before) return inner;
    return (query) => {
      hook.before!(node, source, query);
      return inner(query);
    };
  }
}
