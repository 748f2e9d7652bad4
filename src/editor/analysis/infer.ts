// One pass over the code, top to bottom, that works out the shape of each value. It runs nothing and
// takes every branch, so what it finds is a good guess: enough to suggest, never enough to accuse.
import type { CatalogEntry } from '../../engine/builtins.ts';
import type { Assignment, Link, LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { closureDoc } from '../../language/syntax/closure-text.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';
import { callbackShapes, resultShape, stringValue, turnShapes } from './builtin-shapes.ts';
import { FUNCTIONS } from './builtins.ts';
import { namedShape } from './definition.ts';
import { type Callee, findMethod, itemShape, propertyShape } from './members.ts';
import { editCallables, editTypes } from './schema-edits.ts';
import type { Schema } from './schema.ts';
import { type Callable, isKnown, merge, type Shape, unknown } from './shape.ts';

/** How far to follow stored procedures and methods that call each other. */
const MAX_CALL_DEPTH = 3;
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

interface Scope {
  variables: Map<string, Shape>;
  parent: Scope | null;
  /** What the `return` statements of this closure give. */
  returns: Shape[];
}

export class Inference {
  /** The live schema with what the code has defined so far. */
  readonly schema: Schema;
  readonly shapes = new Map<Node | Link, Shape>();
  readonly receivers = new Map<Link, Shape>();
  readonly callees = new Map<Node | Link, Callee>();
  private readonly source: string;
  private readonly cursor: number;
  private scope: Scope = { variables: new Map(), parent: null, returns: [] };
  private cursorScope = this.scope;
  private callDepth = 0;

  /** Changes `schema`. Code that starts after the cursor is skipped. */
  constructor(source: string, schema: Schema, cursor = Infinity) {
    this.source = source;
    this.schema = schema;
    this.cursor = cursor;
  }

  declare(name: string, shape: Shape): void {
    this.scope.variables.set(name, shape);
  }

  variablesAtCursor(): Map<string, Shape> {
    const found = new Map<string, Shape>();
    for (let scope: Scope | null = this.cursorScope; scope; scope = scope.parent)
      for (const [name, shape] of scope.variables) if (!found.has(name)) found.set(name, shape);
    return found;
  }

  /** `params` are for a closure, or for the closures in a thing. */
  visit(node: Node, params: Shape[] = []): Shape {
    if (node.start > this.cursor) return unknown();
    const shape = this.shapeOf(node, params);
    this.shapes.set(node, shape);
    return shape;
  }

  private visitAll(nodes: Node[]): Shape[] {
    return nodes.map((node) => this.visit(node));
  }

  private shapeOf(node: Node, params: Shape[]): Shape {
    switch (node.kind) {
      case 'closure':
        return this.closure(node, params);
      case 'thing': {
        const props = new Map<string, Shape>();
        for (const { name, value } of node.entries)
          props.set(name.text, value ? this.visit(value, params) : this.lookup(name.text));
        return { kind: 'thing', props };
      }
      case 'variable':
        return this.lookup(node.name.text);
      case 'assign':
        return this.assign(node.assignment, this.lookup(node.name.text), (shape) =>
          this.declare(node.name.text, shape),
        );
      case 'call':
        return this.call(node);
      case 'chain':
        return node.links.reduce(
          (receiver, link) => this.link(receiver, link),
          node.head ? this.visit(node.head) : this.schema.root,
        );
      case 'for': {
        const turn = turnShapes(this.visit(node.iterable));
        node.names.forEach((name, index) => this.declare(name.text, turn[index] ?? unknown()));
        this.visit(node.body);
        return unknown();
      }
      default:
        return this.combine(node, this.visitAll(children(node)));
    }
  }

  /** The shape of a node that follows from those of its children alone. */
  private combine(node: Node, parts: Shape[]): Shape {
    switch (node.kind) {
      case 'nil':
      case 'bool':
      case 'int':
      case 'float':
      case 'regex':
      case 'ano':
        return { kind: node.kind };
      case 'string':
      case 'template':
        return { kind: 'str' };
      case 'list':
        return { kind: 'list', item: merge(parts) };
      case 'instance':
        return { kind: 'typed', name: node.name.text };
      case 'member':
        return { kind: 'enum', name: node.name.text };
      case 'prefix':
        return node.operators.startsWith('!') ? { kind: 'bool' } : parts[0];
      case 'binary':
        if (COMPARISONS.has(node.operator)) return { kind: 'bool' };
        return parts.find((part) => part.kind === 'float') ?? merge(parts);
      case 'logical':
        return node.operator === '&&' ? parts[1] : merge(parts);
      case 'ternary':
      case 'if':
        return merge(parts.slice(1));
      case 'group':
      case 'block':
        return parts[parts.length - 1];
      case 'return':
        this.scope.returns.push(...parts.slice(0, 1));
        return unknown();
      default:
        return unknown();
    }
  }

  private findVariable(name: string): Shape | undefined {
    let scope: Scope | null = this.scope;
    while (scope && !scope.variables.has(name)) scope = scope.parent;
    return scope?.variables.get(name);
  }

  private lookup(name: string): Shape {
    const variable = this.findVariable(name);
    if (variable) return variable;
    const callable = this.schema.procedures.get(name);
    if (callable) return { kind: 'closure', callable };
    return this.schema.modules.includes(name) ? { kind: 'module' } : unknown();
  }

  private assign(
    { operator, value }: Assignment,
    old: Shape,
    store: (shape: Shape) => void,
  ): Shape {
    const shape = this.visit(value);
    if (operator) return merge([old, shape]);
    // While the cursor is in the value, the name still has its old meaning.
    if (value.end < this.cursor) store(shape);
    return shape;
  }

  private closure(node: NodeOf<'closure'>, given: Shape[]): Shape {
    const outer = this.scope;
    const params = node.params.map((param) => param.text);
    const variables = new Map(params.map((name, index) => [name, given[index] ?? unknown()]));
    const scope: Scope = { variables, parent: outer, returns: [] };
    this.scope = scope;
    if (this.cursor <= node.end) this.cursorScope = scope;
    const last = this.visit(node.body);
    this.scope = outer;
    const returns = merge([...scope.returns, last]);
    const result = isKnown(returns)
      ? { returns }
      : { definition: this.source.slice(node.start, node.end) };
    return { kind: 'closure', callable: { params, doc: closureDoc(node), ...result } };
  }

  private call(node: NodeOf<'call'>): Shape {
    const name = node.name.text;
    const builtin = FUNCTIONS.get(name);
    if (builtin) {
      this.callees.set(node, { builtin });
      return this.builtinCall(builtin, null, node.args);
    }
    this.visitAll(node.args);
    const named = namedShape(name, this.schema);
    if (isKnown(named)) return named;
    const procedure = this.schema.procedures.get(name);
    const { callable, kind } = this.lookup(name);
    const target = procedure ?? callable;
    if (!target) return kind === 'module' ? { kind: 'future' } : unknown();
    this.callees.set(node, { name, callable: target, role: procedure ? 'procedure' : 'closure' });
    return this.resultOf(target);
  }

  private builtinCall(builtin: CatalogEntry, receiver: Shape | null, args: Node[]): Shape {
    const { schema } = this;
    const { name } = builtin;
    if (!receiver) editTypes(schema, name, args, this.source);
    const call = { builtin, receiver, args, shapes: [] as Shape[], schema };
    for (const arg of args) {
      let params: Shape[] = [];
      if (arg.kind === 'closure') params = callbackShapes(call);
      else if (name === 'set_type' || name === 'set_enum')
        params = [namedShape(stringValue(args[0]) ?? '', schema)];
      call.shapes.push(this.visit(arg, params));
    }
    if (!receiver) editCallables(schema, name, args, call.shapes);
    else if (!isKnown(receiver.item)) {
      if (name === 'push' || name === 'add') receiver.item = merge(call.shapes);
      if (name === 'extend') receiver.item = call.shapes[0]?.item;
    }
    if (name === 'to_type' && receiver === schema.root)
      schema.root = { kind: 'typed', name: stringValue(args[0]) };
    if (name === 'call' && receiver?.callable) return this.resultOf(receiver.callable);
    const procedure = name === 'run' && schema.procedures.get(stringValue(args[0]) ?? '');
    return procedure ? this.resultOf(procedure) : resultShape(call);
  }

  private link(receiver: Shape, link: Link): Shape {
    if (link.start > this.cursor) return unknown();
    this.receivers.set(link, receiver);
    const shape =
      link.kind === 'method' ? this.method(receiver, link) : this.access(receiver, link);
    this.shapes.set(link, shape);
    return shape;
  }

  private access(receiver: Shape, link: Exclude<Link, { kind: 'method' }>): Shape {
    this.visitAll(linkChildren({ ...link, assignment: null }));
    let key: string | undefined;
    if (link.kind !== 'slice')
      key = link.kind === 'index' ? stringValue(link.index) : link.name.text;
    let shape = receiver;
    if (key !== undefined) shape = propertyShape(receiver, key, this.schema);
    else if (link.kind === 'index') shape = itemShape(receiver);
    if (!link.assignment) return shape;
    return this.assign(link.assignment, shape, (value) => {
      if (receiver.kind !== 'thing') return;
      if (key === undefined) receiver.item ??= value;
      else (receiver.props ??= new Map()).set(key, value);
    });
  }

  private method(receiver: Shape, link: LinkOf<'method'>): Shape {
    const callee = findMethod(receiver, link.name.text, this.schema);
    if (callee) this.callees.set(link, callee);
    if (callee && 'builtin' in callee) return this.builtinCall(callee.builtin, receiver, link.args);
    this.visitAll(link.args);
    if (callee) return this.resultOf(callee.callable, callee.role === 'method' ? [receiver] : []);
    return receiver.kind === 'module' ? { kind: 'future' } : unknown();
  }

  private resultOf(callable: Callable, params: Shape[] = []): Shape {
    const { definition } = callable;
    if (!callable.returns && definition && this.callDepth < MAX_CALL_DEPTH) {
      // Set first, so that a procedure that calls itself ends here.
      callable.returns = unknown();
      const inner = new Inference(definition, this.schema);
      inner.callDepth = this.callDepth + 1;
      try {
        const [closure] = parse(definition).statements;
        callable.returns = inner.visit(closure, params).callable?.returns;
      } catch (error) {
        // A method that is still being typed.
        if (!(error instanceof ParseError)) throw error;
      }
    }
    return callable.returns ?? unknown();
  }
}
