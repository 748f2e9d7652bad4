// One pass over the code, top to bottom, that works out the sketch of each value. It runs nothing and
// takes every branch, so what it finds is a good guess: enough to suggest, never enough to accuse.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { named } from '../../language/schema.ts';
import type { Assignment, Link, LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { closureDoc } from '../../language/syntax/closure-text.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';
import { callbackSketches, resultSketch, stringValue, turnSketches } from './builtin-sketches.ts';
import { FUNCTIONS } from './builtins.ts';
import { namedSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { type Callee, findMethod, itemSketch, propertySketch } from './members.ts';
import { editCallables, editTypes } from './schema-edits.ts';
import { type Callable, isKnown, merge, type Sketch, unknown } from './sketch.ts';

/** How far to follow stored procedures and methods that call each other. */
const MAX_CALL_DEPTH = 3;
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

interface Scope {
  variables: Map<string, Sketch>;
  parent: Scope | null;
  /** What the `return` statements of this closure give. */
  returns: Sketch[];
}

export class Inference {
  /** The live schema with what the code has defined so far. */
  readonly environment: Environment;
  readonly sketches = new Map<Node | Link, Sketch>();
  readonly receivers = new Map<Link, Sketch>();
  readonly callees = new Map<Node | Link, Callee>();
  private readonly source: string;
  private readonly cursor: number;
  private scope: Scope = { variables: new Map(), parent: null, returns: [] };
  private cursorScope = this.scope;
  private callDepth = 0;

  /** Changes `schema`. Code that starts after the cursor is skipped. */
  constructor(source: string, environment: Environment, cursor = Infinity) {
    this.source = source;
    this.environment = environment;
    this.cursor = cursor;
  }

  declare(name: string, sketch: Sketch): void {
    this.scope.variables.set(name, sketch);
  }

  variablesAtCursor(): Map<string, Sketch> {
    const found = new Map<string, Sketch>();
    for (let scope: Scope | null = this.cursorScope; scope; scope = scope.parent)
      for (const [name, sketch] of scope.variables) if (!found.has(name)) found.set(name, sketch);
    return found;
  }

  /** `params` are for a closure, or for the closures in a thing. */
  visit(node: Node, params: Sketch[] = []): Sketch {
    if (node.start > this.cursor) return unknown();
    const sketch = this.sketchOf(node, params);
    this.sketches.set(node, sketch);
    return sketch;
  }

  private visitAll(nodes: Node[]): Sketch[] {
    return nodes.map((node) => this.visit(node));
  }

  private sketchOf(node: Node, params: Sketch[]): Sketch {
    switch (node.kind) {
      case 'closure':
        return this.closure(node, params);
      case 'thing': {
        const props = new Map<string, Sketch>();
        for (const { name, value } of node.entries)
          props.set(name.text, value ? this.visit(value, params) : this.lookup(name.text));
        return { kind: 'thing', props };
      }
      case 'variable':
        return this.lookup(node.name.text);
      case 'assign':
        return this.assign(node.assignment, this.lookup(node.name.text), (sketch) =>
          this.declare(node.name.text, sketch),
        );
      case 'call':
        return this.call(node);
      case 'chain':
        return node.links.reduce(
          (receiver, link) => this.link(receiver, link),
          node.head ? this.visit(node.head) : this.environment.root,
        );
      case 'for': {
        const turn = turnSketches(this.visit(node.iterable));
        node.names.forEach((name, index) => this.declare(name.text, turn[index] ?? unknown()));
        this.visit(node.body);
        return unknown();
      }
      default:
        return this.combine(node, this.visitAll(children(node)));
    }
  }

  /** The sketch of a node that follows from those of its children alone. */
  private combine(node: Node, parts: Sketch[]): Sketch {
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

  private findVariable(name: string): Sketch | undefined {
    let scope: Scope | null = this.scope;
    while (scope && !scope.variables.has(name)) scope = scope.parent;
    return scope?.variables.get(name);
  }

  private lookup(name: string): Sketch {
    const variable = this.findVariable(name);
    if (variable) return variable;
    const callable = named(this.environment.schema.procedures, name);
    if (callable) return { kind: 'closure', callable };
    return this.environment.modules.includes(name) ? { kind: 'module' } : unknown();
  }

  private assign(
    { operator, value }: Assignment,
    old: Sketch,
    store: (sketch: Sketch) => void,
  ): Sketch {
    const sketch = this.visit(value);
    if (operator) return merge([old, sketch]);
    // While the cursor is in the value, the name still has its old meaning.
    if (value.end < this.cursor) store(sketch);
    return sketch;
  }

  private closure(node: NodeOf<'closure'>, given: Sketch[]): Sketch {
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
      : { code: this.source.slice(node.start, node.end) };
    return { kind: 'closure', callable: { params, doc: closureDoc(node), ...result } };
  }

  private call(node: NodeOf<'call'>): Sketch {
    const name = node.name.text;
    const builtin = FUNCTIONS.get(name);
    if (builtin) {
      this.callees.set(node, { builtin });
      return this.builtinCall(builtin, null, node.args);
    }
    this.visitAll(node.args);
    const made = namedSketch(name, this.environment);
    if (isKnown(made)) return made;
    const procedure = named(this.environment.schema.procedures, name);
    const { callable, kind } = this.lookup(name);
    const target = procedure ?? callable;
    if (!target) return kind === 'module' ? { kind: 'future' } : unknown();
    this.callees.set(node, { name, callable: target, role: procedure ? 'procedure' : 'closure' });
    return this.resultOf(target);
  }

  private builtinCall(builtin: CatalogEntry, receiver: Sketch | null, args: Node[]): Sketch {
    const { environment } = this;
    const { name } = builtin;
    if (!receiver) editTypes(environment.schema, name, args, this.source);
    const call = { builtin, receiver, args, sketches: [] as Sketch[], environment };
    for (const arg of args) {
      let params: Sketch[] = [];
      if (arg.kind === 'closure') params = callbackSketches(call);
      else if (name === 'set_type' || name === 'set_enum')
        params = [namedSketch(stringValue(args[0]) ?? '', environment)];
      call.sketches.push(this.visit(arg, params));
    }
    if (!receiver) editCallables(environment, name, args, call.sketches);
    else if (!isKnown(receiver.item)) {
      if (name === 'push' || name === 'add') receiver.item = merge(call.sketches);
      if (name === 'extend') receiver.item = call.sketches[0]?.item;
    }
    if (name === 'to_type' && receiver === environment.root)
      environment.root = { kind: 'typed', name: stringValue(args[0]) };
    if (name === 'call' && receiver?.callable) return this.resultOf(receiver.callable);
    const procedure =
      name === 'run' && named(environment.schema.procedures, stringValue(args[0]) ?? '');
    return procedure ? this.resultOf(procedure) : resultSketch(call);
  }

  private link(receiver: Sketch, link: Link): Sketch {
    if (link.start > this.cursor) return unknown();
    this.receivers.set(link, receiver);
    const sketch =
      link.kind === 'method' ? this.method(receiver, link) : this.access(receiver, link);
    this.sketches.set(link, sketch);
    return sketch;
  }

  private access(receiver: Sketch, link: Exclude<Link, { kind: 'method' }>): Sketch {
    this.visitAll(linkChildren({ ...link, assignment: null }));
    let key: string | undefined;
    if (link.kind !== 'slice')
      key = link.kind === 'index' ? stringValue(link.index) : link.name.text;
    let sketch = receiver;
    if (key !== undefined) sketch = propertySketch(receiver, key, this.environment);
    else if (link.kind === 'index') sketch = itemSketch(receiver);
    if (!link.assignment) return sketch;
    return this.assign(link.assignment, sketch, (value) => {
      if (receiver.kind !== 'thing') return;
      if (key === undefined) receiver.item ??= value;
      else (receiver.props ??= new Map()).set(key, value);
    });
  }

  private method(receiver: Sketch, link: LinkOf<'method'>): Sketch {
    const callee = findMethod(receiver, link.name.text, this.environment);
    if (callee) this.callees.set(link, callee);
    if (callee && 'builtin' in callee) return this.builtinCall(callee.builtin, receiver, link.args);
    this.visitAll(link.args);
    if (callee) return this.resultOf(callee.callable, callee.role === 'method' ? [receiver] : []);
    return receiver.kind === 'module' ? { kind: 'future' } : unknown();
  }

  private resultOf(callable: Callable, params: Sketch[] = []): Sketch {
    const { code } = callable;
    if (!callable.returns && code && this.callDepth < MAX_CALL_DEPTH) {
      // Set first, so that a procedure that calls itself ends here.
      callable.returns = unknown();
      const inner = new Inference(code, this.environment);
      inner.callDepth = this.callDepth + 1;
      try {
        const [closure] = parse(code).statements;
        callable.returns = inner.visit(closure, params).callable?.returns;
      } catch (error) {
        // A method that is still being typed.
        if (!(error instanceof ParseError)) throw error;
      }
    }
    return callable.returns ?? unknown();
  }
}
