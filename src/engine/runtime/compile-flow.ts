// Blocks, conditions, loops and jumps.
//
// Throwing is slow, so a jump in a statement's place returns undefined, and each enclosing step
// passes that on. Only a jump inside an expression, as in `[1, return 2]`, is thrown.
import { NO_IDS } from '../../language/constants.ts';
import { isInt, type Int } from '../../language/limits.ts';
import { QueryError, typeError } from '../../language/query-error.ts';
import type { Node, NodeOf } from '../../language/syntax/ast.ts';
import { List, ThingSet } from '../model/containers.ts';
import { checkDeep } from '../model/pack.ts';
import { Thing } from '../model/thing.ts';
import { isTruthy, typeName, type Value } from '../model/value.ts';
import { NO_CELL } from './cells.ts';
import { compileBinder, isOwnParameter } from './compile-variable.ts';
import type { Compiler } from './compiler.ts';
import { throwing } from './failure.ts';
import { computedOperand, type Operand } from './operand.ts';
import type { Eval, Query, Step } from './query.ts';

const JUMP = Object.freeze({ jump: true });

const JUMP_CODES = { continue: 2, break: 3 };

const FLOW_KINDS = [
  'block',
  'if',
  'ternary',
  'logical',
  'for',
  'return',
  'break',
  'continue',
] as const;
type FlowNode = Extract<Node, { kind: (typeof FLOW_KINDS)[number] }>;

export function isFlow(node: Node): node is FlowNode {
  return (FLOW_KINDS as readonly string[]).includes(node.kind);
}

/**
 * The error that `try` sees in what was thrown, if any. On the server a `break` or `continue` is an
 * error on its way to the loop, so `try` catches those too.
 */
export function catchable(query: Query, thrown: unknown): QueryError | undefined {
  if (thrown instanceof QueryError) return thrown;
  if (thrown !== JUMP || query.jump === 'return' || query.jump === 'raise') return undefined;
  return new QueryError(JUMP_CODES[query.jump], query.jump);
}

/** Whether a step compiled from this node can give undefined for other than a failure. */
function canJump(node: Node | null): boolean {
  switch (node?.kind) {
    case 'return':
    case 'break':
    case 'continue':
      return true;
    case 'block':
      return node.statements.some(canJump);
    case 'if':
    case 'ternary':
      return canJump(node.whenTrue) || canJump(node.whenFalse);
    case 'logical':
      return canJump(node.right);
    case 'group':
      return canJump(node.inner);
    case 'for':
      return canJump(node.body);
    default:
      return false;
  }
}

/** A statement in an expression's place. */
export function compileFlow(compiler: Compiler, node: FlowNode): Step {
  const step = compileStep(compiler, node);
  if (!canJump(node)) return step;
  compiler.throwsJumps = true;
  return (query) => {
    const value = step(query);
    if (value === undefined && query.jump !== 'raise') throw JUMP;
    return value;
  };
}

/** Compiles steps from which no jump is thrown. */
function catchingJumps(compiler: Compiler, compile: () => Step): { step: Step; caught: boolean } {
  const outer = compiler.throwsJumps;
  compiler.throwsJumps = false;
  const inner = compile();
  const caught: boolean = compiler.throwsJumps;
  compiler.throwsJumps = outer || caught;
  if (!caught) return { step: inner, caught };
  const step: Step = (query) => {
    try {
      return inner(query);
    } catch (thrown) {
      if (thrown === JUMP) return undefined;
      throw thrown;
    }
  };
  return { step, caught };
}

/** The body of a query or closure, where a `return` ends. */
export function compileBody(compiler: Compiler, statements: Node[], observe?: Observe): Step {
  const { step, caught } = catchingJumps(compiler, () =>
    sequence(statements.map((node) => observed(compiler.step(node), node, observe))),
  );
  if (!caught && !statements.some(canJump)) return step;
  return (query) => {
    const value = step(query);
    return value === undefined && query.jump !== 'raise' ? query.returned : value;
  };
}

/** Hears the value of each top-level statement. */
export type Observe = (statement: Node, value: Value, query: Query) => void;

function observed(step: Step, node: Node, observe?: Observe): Step {
  if (!observe) return step;
  return (query) => {
    const value = step(query);
    if (value !== undefined) observe(node, value, query);
    else if (query.jump !== 'raise') observe(node, query.returned, query);
    return value;
  };
}

export function compileStep(compiler: Compiler, node: FlowNode): Step {
  switch (node.kind) {
    case 'block':
      return sequence(node.statements.map((statement) => compiler.step(statement)));
    case 'if':
    case 'ternary':
      return compileCondition(compiler, node);
    case 'logical':
      return compileLogical(compiler, node);
    case 'for':
      return compileFor(compiler, node);
    case 'return':
      return compileReturn(compiler, node);
    case 'break':
    case 'continue': {
      const { kind } = node;
      return (query) => void (query.jump = kind);
    }
  }
}

function sequence(steps: Step[]): Step {
  const [first, second, third] = steps;
  if (steps.length === 0) return () => null;
  if (steps.length === 1) return first;
  if (steps.length === 2)
    return (query) => (first(query) === undefined ? undefined : second(query));
  if (steps.length === 3) {
    return (query) =>
      first(query) === undefined || second(query) === undefined ? undefined : third(query);
  }
  return (query) => {
    let value: Value | undefined = null;
    for (let i = 0; i < steps.length && value !== undefined; i++) value = steps[i](query);
    return value;
  };
}

function compileCondition(compiler: Compiler, node: NodeOf<'if'> | NodeOf<'ternary'>): Step {
  const condition = compiler.expression(node.condition);
  // A branch is often a variable or a constant, and then needs no call.
  const branch = (inner: Node): Operand =>
    isFlow(inner) || inner.kind === 'group'
      ? computedOperand(compiler.step(inner))
      : compiler.operand(inner);
  const { cell: trueCell, run: whenTrue } = branch(node.whenTrue);
  const otherwise = node.whenFalse && branch(node.whenFalse);
  const falseCell = otherwise?.cell ?? NO_CELL;
  const whenFalse = otherwise?.run ?? null;
  return (query) => {
    const value = condition(query);
    if (value === true || (value !== false && value !== undefined && isTruthy(value))) {
      return trueCell.value ?? whenTrue(query);
    }
    if (whenFalse === null || value === undefined) return value;
    return falseCell.value ?? whenFalse(query);
  };
}

function compileLogical(compiler: Compiler, node: NodeOf<'logical'>): Step {
  const left = compiler.expression(node.left);
  const right = compiler.step(node.right);
  const goesOnWhen = node.operator === '&&';
  return (query) => {
    const value = left(query);
    if (value === undefined) return value;
    const truth = value === true || (value !== false && isTruthy(value));
    return truth === goesOnWhen ? right(query) : value;
  };
}

function compileReturn(compiler: Compiler, node: NodeOf<'return'>): Step {
  const [valueNode, deepNode, flagsNode] = node.args as (Node | undefined)[];
  const setting = (
    setter: Node | undefined,
    name: string,
    use: (int: Int) => number,
  ): Eval | null => {
    if (!setter) return null;
    const run = compiler.value(setter);
    const checked = compiler.located(setter, (query) => {
      const value = run(query);
      if (isInt(value)) return use(value);
      throw typeError(`${name} must be an \`int\`, not \`${typeName(value)}\``);
    });
    return throwing(checked);
  };
  const result = valueNode ? compiler.expression(valueNode) : () => null;
  const deep = setting(deepNode, 'deep', checkDeep);
  const flags = setting(flagsNode, 'flags', (int) => Number(BigInt(int) & BigInt(NO_IDS)));
  const { oldSpelling } = node;
  return (query) => {
    if (oldSpelling) {
      query.warn('`return(value, deep)` is ThingsDB 0.x; in 1.x write `return value, deep`');
    }
    if (deep !== null) query.deep = deep(query) as number;
    if (flags !== null) query.flags = flags(query) as number;
    const value = result(query);
    if (value === undefined) return value;
    query.returned = value;
    query.jump = 'return';
    return undefined;
  };
}

function compileFor(compiler: Compiler, node: NodeOf<'for'>): Step {
  const { run: iterableOf, results } = compiler.operand(node.iterable);
  const [{ text: firstName }, ...otherNames] = node.names;
  const first = compiler.machine.cells.of(firstName);
  const bindsLocal = !isOwnParameter(compiler, firstName);
  const [bindSecond, ...bindSurplus] = otherNames.map(({ text }) => compileBinder(compiler, text));
  const body = catchingJumps(compiler, () => compiler.step(node.body)).step;
  const { machine } = compiler;
  const site = compiler.site(node.iterable);
  // A `return` that this loop caught has to travel on, also where the loop is an expression.
  const rethrows = !canJump(node);

  return (query) => {
    const iterable = iterableOf(query);
    if (iterable === undefined) return iterable;
    let items: readonly Value[];
    if (iterable instanceof List) items = iterable.items;
    else if (iterable instanceof ThingSet) items = iterable.things;
    else if (iterable instanceof Thing) items = iterable.orderedKeys();
    else {
      const message = `\`for\` walks a list, a set or a thing, not \`${typeName(iterable)}\``;
      return site.fail(query, typeError(message));
    }
    if (items.length === 0) return iterable;

    const { heldCount } = machine;
    machine.hold(iterable);
    iterable.locks++;
    try {
      for (let i = 0; i < items.length; i++) {
        machine.countTurn();
        if (bindsLocal) machine.bindLocal(first, items[i]);
        else first.value = items[i];
        if (bindSecond !== undefined) {
          if (iterable instanceof List) bindSecond(i);
          else if (iterable instanceof Thing) bindSecond(iterable.values[i] ?? null);
          else bindSecond((items[i] as Thing).id || null);
          for (const bind of bindSurplus) bind(null);
        }
        if (body(query) !== undefined || query.jump === 'continue') continue;
        if (query.jump === 'break') break;
        if (rethrows && query.jump !== 'raise') throw JUMP;
        return undefined;
      }
    } finally {
      iterable.locks--;
      machine.heldCount = heldCount;
    }
    if (results?.areFresh && iterable instanceof List) machine.spareArrays.giveBack(iterable.items);
    return null;
  };
}
