import { encodeUtf8 } from '../../base/byte-string.ts';
import { checkStringSize, INT_MAX, intOverflow, toInt } from '../../language/limits.ts';
import { QueryError } from '../../language/query-error.ts';
import { compileRegex, type Regex } from '../../language/regex.ts';
import type { Entry, Node, NodeOf } from '../../language/syntax/ast.ts';
import { needsChange } from '../../language/syntax/needs-change.ts';
import { walk } from '../../language/syntax/walk.ts';
import type { Closure } from '../model/closure.ts';
import { asItem, asProperty, createThing, freeze } from '../model/construct.ts';
import { List } from '../model/containers.ts';
import { Float } from '../model/scalars.ts';
import { Shape } from '../model/thing.ts';
import { toText } from '../model/to-text.ts';
import type { Value } from '../model/value.ts';
import { compileBody } from './compile-flow.ts';
import { compileVariable } from './compile-variable.ts';
import { CompiledClosure } from './compiled-closure.ts';
import type { Compiler } from './compiler.ts';
import { compileItems } from './half-built.ts';
import type { Operand } from './operand.ts';
import type { Step } from './query.ts';
import { assignedOperand, takesLoneItem } from './server-quirks.ts';

/** A bad one is an error only once it runs. */
function validRegex(text: string): Regex | undefined {
  try {
    return compileRegex(encodeUtf8(text));
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** The value of a literal that is always the same and cannot fail. */
export function constantOf(node: Node): Value | undefined {
  switch (node.kind) {
    case 'nil':
      return null;
    case 'bool':
      return node.value;
    case 'int':
      // The server reads the digits before the sign, so the lowest int has no literal.
      return node.value > INT_MAX || node.value < -INT_MAX ? undefined : toInt(node.value);
    case 'float':
      return new Float(node.value);
    case 'string':
      return encodeUtf8(node.value);
    case 'regex':
      return validRegex(node.text);
    default:
      return undefined;
  }
}

function failingInt(): never {
  throw intOverflow();
}

export function compileLiteral(compiler: Compiler, node: Node): Step {
  const constant = constantOf(node);
  if (constant !== undefined) return () => constant;
  switch (node.kind) {
    case 'regex':
      return compiler.located(node, () => compileRegex(encodeUtf8(node.text)));
    case 'template':
      return compileTemplate(compiler, node);
    case 'list':
      return compileList(compiler, node);
    case 'thing':
      return compileThing(compiler, node);
    case 'closure': {
      let closure: Closure | undefined;
      const { isAfterNse } = compiler;
      return () => (closure ??= compileClosure(compiler, node, isAfterNse));
    }
    default:
      return compiler.located(node, failingInt);
  }
}

export function compileClosure(
  outer: Compiler,
  node: NodeOf<'closure'>,
  isAfterNse = false,
): Closure {
  const { machine, source, scopeKind } = outer;
  const { effectOf } = machine.builtins;
  const params = node.params.map((param) => param.text);
  const compiler = outer.forClosure(params);
  compiler.isAfterNse = isAfterNse;
  const hasSideEffects = needsChange([node.body], scopeKind, effectOf);
  const body = compileBody(compiler, [node.body]);
  return new CompiledClosure(machine, node, source, {
    run: machine.stepHook?.aroundCall?.(body) ?? body,
    hasSideEffects,
    needsChangeInPlace:
      hasSideEffects && (!isAfterNse || needsChange([node.body], scopeKind, effectOf, true)),
    checkLiterals: () =>
      walk(node.body, (inner) => {
        if (inner.kind === 'regex') compileRegex(encodeUtf8(inner.text));
        else if (inner.kind === 'int' && constantOf(inner) === undefined) failingInt();
      }),
  });
}

function compileTemplate(compiler: Compiler, node: NodeOf<'template'>): Step {
  /** The fixed text before each value, and after the last. */
  const texts = [''];
  const operands: Operand[] = [];
  for (const part of node.parts) {
    if (typeof part === 'string') texts[operands.length] += encodeUtf8(part);
    else texts[operands.push(compiler.operand(part))] = '';
  }
  const site = compiler.site(node);
  return (query) => {
    try {
      let text = texts[0];
      for (let i = 0; i < operands.length; i++) {
        const { cell, run } = operands[i];
        const value = cell.value ?? run(query);
        if (value === undefined) return value;
        text += toText(value);
        const after = texts[i + 1];
        if (after !== '') text += after;
        checkStringSize(text.length);
      }
      return text;
    } catch (error) {
      return site.fail(query, error);
    }
  };
}

function compileList(compiler: Compiler, node: NodeOf<'list'>): Step {
  const items = compileItems(compiler, node.items, (item): Step => {
    const run = compiler.expression(item);
    if (item.kind !== 'list') return run;
    return (query) => {
      const list = run(query);
      return list && freeze(list as List);
    };
  });
  const site = compiler.site(node);
  return (query) => {
    try {
      const values = new Array<Value>(items.length);
      for (let i = 0; i < items.length; i++) {
        const item = items[i](query);
        if (item === undefined) return item;
        values[i] = asItem(item);
      }
      return new List(values);
    } catch (error) {
      return site.fail(query, error);
    }
  };
}

/** The value of `name: value`, or the variable for `name:`. */
export function compileEntry(compiler: Compiler, { name, value }: Entry): Step {
  if (!value) return compileVariable(compiler, name);
  return takesLoneItem(value) ? assignedOperand(compiler, value).run : compiler.expression(value);
}

function compileThing(compiler: Compiler, node: NodeOf<'thing'>): Step {
  const shape = new Shape([...new Set(node.entries.map((entry) => entry.name.text))]);
  const size = shape.keys.length;
  const positions = node.entries.map((entry) => shape.indexOf(entry.name.text));
  const entries = compileItems(compiler, node.entries, (entry) => compileEntry(compiler, entry));
  // Nobody else has the list that a literal just made, so it needs no copy.
  const isFresh = node.entries.map((entry) => entry.value?.kind === 'list');
  const site = compiler.site(node);
  return (query) => {
    try {
      const values = new Array<Value>(size);
      for (let i = 0; i < entries.length; i++) {
        const value = entries[i](query);
        if (value === undefined) return value;
        values[positions[i]] = isFresh[i] ? value : asProperty(value);
      }
      return createThing(shape, values);
    } catch (error) {
      return site.fail(query, error);
    }
  };
}
