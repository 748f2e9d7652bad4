// One pass over the code, top to bottom, that works out a sketch of each value. It runs nothing and
// takes every branch, so each sketch says how far it can be trusted.
import type { CatalogEntry } from '../../engine/builtins.ts';
import { named } from '../../language/schema.ts';
import type { Assignment, Link, LinkOf, Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { closureDoc } from '../../language/syntax/closure-text.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';
import {
  callbackSketches,
  callsAtOnce,
  resultSketch,
  selfSketch,
  stringValue,
  turnSketches,
} from './builtin-sketches.ts';
import { FUNCTIONS } from './builtins.ts';
import { addItems, changeReceiver, held, setProperty } from './changes.ts';
import { namedSketch } from './definition-sketch.ts';
import type { Environment } from './environment.ts';
import { type Callee, findMethod, itemSketch, propertySketch } from './members.ts';
import { operatorSketch } from './operators.ts';
import { tryParse } from './paths.ts';
import { editCallables, editTypes } from './schema-edits.ts';
import {
  type Callable,
  doubted,
  GUESS,
  isKnown,
  isThing,
  LIKELY,
  merge,
  type Sketch,
  unknown,
  unrestricted,
} from './sketch.ts';
import { VariableScope } from './variable-scope.ts';
import { shownThing } from './views.ts';

/** How far to follow stored procedures and methods that call each other. */
const MAX_CALL_DEPTH = 3;

export class Inference {
  /** The live schema with what the code has defined so far. */
  readonly environment: Environment;
  readonly sketches = new Map<Node | Link, Sketch>();
  /** What stands before a link, or the variable that a call names. */
  readonly receivers = new Map<Node | Link, Sketch>();
  /** For the value of a `+=` and the like: what it is added to. */
  readonly targets = new Map<Node, Sketch>();
  /** The variables that an instance takes by `name:`. */
  readonly shorthands = new Map<Name, Sketch>();
  readonly callees = new Map<Node | Link, Callee>();
  /** By their text, which spares reading one again where it is called. */
  readonly keptClosures = new Map<string, NodeOf<'closure'>>();
  private readonly source: string;
  private readonly cursor: number;
  private scope = new VariableScope();
  private cursorScope = this.scope;
  private callDepth = 0;
  /** The types that the text wraps things with. */
  private views?: Set<string>;

  /** Changes `schema`. Code that starts after the cursor is skipped. */
  constructor(source: string, environment: Environment, cursor = Infinity) {
    this.source = source;
    this.environment = environment;
    this.cursor = cursor;
  }

  declare(name: string, sketch: Sketch): void {
    this.scope.own.set(name, sketch);
  }

  variablesAtCursor(): Map<string, Sketch> {
    return this.cursorScope.visible();
  }

  /** `params` are for a closure, or for the closures in a thing. */
  visit(node: Node, params: Sketch[] = [], isCalledAtOnce = false): Sketch {
    if (node.start > this.cursor) return unknown();
    const sketch =
      node.kind === 'closure'
        ? this.closure(node, params, isCalledAtOnce)
        : this.sketchOf(node, params);
    this.sketches.set(node, sketch);
    return sketch;
  }

  private visitAll(nodes: Node[]): Sketch[] {
    return nodes.map((node) => this.visit(node));
  }

  /** For code that may not run. */
  private inBranch<T>(read: () => T): T {
    this.scope.branches++;
    const result = read();
    this.scope.branches--;
    return result;
  }

  private sketchOf(node: Node, params: Sketch[]): Sketch {
    switch (node.kind) {
      case 'thing': {
        const thing: Sketch = { kind: 'thing', props: new Map() };
        for (const { name, value } of node.entries)
          setProperty(
            thing,
            name.text,
            value ? this.entry(name.text, value, params) : this.lookup(name.text),
            true,
          );
        return thing;
      }
      case 'ano':
        for (const { name, value } of node.entries) if (value) this.entry(name.text, value, params);
        return { kind: 'ano' };
      case 'list':
        return this.combine(
          node,
          node.items.map((item) => this.visit(item, params)),
        );
      case 'instance':
        for (const { name, value } of node.entries)
          if (!value) this.shorthands.set(name, this.lookup(name.text));
        this.visitAll(children(node));
        return { kind: 'typed', name: node.name.text };
      case 'variable':
        return this.lookup(node.name.text);
      case 'assign': {
        const { name, assignment } = node;
        return this.assign(assignment, this.lookup(name.text), (sketch) =>
          this.scope[assignment.operator ? 'update' : 'assign'](name.text, sketch),
        );
      }
      case 'call':
        return this.call(node);
      case 'chain':
        return this.chain(node);
      case 'for':
        return this.loop(node);
      case 'if':
      case 'ternary':
      case 'logical': {
        const [first, ...branches] = children(node);
        return this.combine(node, [
          this.visit(first),
          ...this.inBranch(() => this.visitAll(branches)),
        ]);
      }
      default:
        return this.combine(node, this.visitAll(children(node)));
    }
  }

  /** In the definition of a type, `self` is what its methods get, and a nested view shows a field of it. */
  private entry(key: string, value: Node, [self]: Sketch[]): Sketch {
    const { environment } = this;
    if (!self) return this.visit(value);
    if (value.kind === 'closure')
      return this.visit(value, [
        self,
        ...(environment.parameters?.get(`${self.name}.${key}`) ?? []),
      ]);
    const inner = shownThing(propertySketch(self, key, environment));
    return this.visit(value, [doubted(inner, GUESS)]);
  }

  /** The sketch of a node that follows from those of its children alone. */
  private combine(node: Node, parts: Sketch[]): Sketch {
    switch (node.kind) {
      case 'nil':
      case 'bool':
      case 'int':
      case 'float':
      case 'regex':
        return { kind: node.kind };
      case 'string':
      case 'template':
        return { kind: 'str' };
      case 'list':
        return { kind: 'list', item: parts.length ? unrestricted(merge(parts)) : undefined };
      case 'member':
        return { kind: 'enum', name: node.name.text };
      case 'prefix':
        if (node.operators.startsWith('!')) return { kind: 'bool' };
        return /^(int|float)$/.test(parts[0].kind) && !node.operators.includes('!')
          ? parts[0]
          : unknown();
      case 'binary':
        return operatorSketch(node.operator, parts[0], parts[1]);
      case 'logical':
        return node.operator === '&&' && parts[0].kind !== 'bool'
          ? doubted(parts[1], GUESS)
          : merge(parts);
      case 'ternary':
      case 'if':
        return doubted(merge(parts.slice(1)), parts.length < 3 ? GUESS : 0);
      case 'group':
      case 'block':
        return parts[parts.length - 1];
      case 'return':
        this.scope.returns.push(parts[0] ?? { kind: 'nil' });
        return unknown();
      default:
        return unknown();
    }
  }

  private loop({ names, iterable, body }: NodeOf<'for'>): Sketch {
    const { scope } = this;
    const walked = this.visit(iterable);
    const turn = turnSketches(walked);
    names.forEach((name, index) => this.declare(name.text, turn[index] ?? unknown()));
    scope.expectRepeats(body);
    this.inBranch(() => this.visit(body));
    for (const name of names) scope.weaken(name.text, true);
    return unknown();
  }

  private lookup(name: string): Sketch {
    const variable = this.scope.find(name);
    if (variable) return variable;
    const { schema, modules } = this.environment;
    const callable = named(schema.procedures, name);
    if (callable) return { kind: 'closure', callable, doubt: LIKELY };
    return named(modules, name) ? { kind: 'module', name, doubt: LIKELY } : unknown();
  }

  private assign(
    { operator, value }: Assignment,
    old: Sketch,
    store: (sketch: Sketch) => void,
  ): Sketch {
    const given = this.visit(value);
    const sketch = operator ? operatorSketch(operator, old, given) : given;
    if (operator) this.targets.set(value, old);
    // While the cursor is in the value, the name still has its old meaning.
    if (value.end < this.cursor) store(sketch);
    return sketch;
  }

  private closure(node: NodeOf<'closure'>, given: Sketch[], isCalledAtOnce: boolean): Sketch {
    const outer = this.scope;
    const params = node.params.map((param) => param.text);
    const scope = (this.scope = new VariableScope(outer, !isCalledAtOnce));
    params.forEach((name, index) => this.declare(name, held(given[index] ?? unknown())));
    if (isCalledAtOnce) outer.expectRepeats(node.body, true);
    if (this.cursor <= node.end) this.cursorScope = scope;
    const last = this.visit(node.body);
    this.scope = outer;
    const final = node.body.kind === 'block' ? node.body.statements.at(-1) : node.body;
    const returns = merge(final?.kind === 'return' ? scope.returns : [...scope.returns, last]);
    const code = this.source.slice(node.start, node.end);
    if (!isCalledAtOnce) this.keptClosures.set(code, node);
    const callable = {
      params,
      doc: closureDoc(node),
      code,
      returns: isKnown(returns) ? returns : undefined,
    };
    return { kind: 'closure', callable };
  }

  private call(node: NodeOf<'call'>): Sketch {
    const name = node.name.text;
    const builtin = FUNCTIONS.get(name);
    if (builtin) {
      this.callees.set(node, { builtin });
      return this.builtinCall(builtin, null, node.args);
    }
    this.inBranch(() => this.visitAll(node.args));
    const made = namedSketch(name, this.environment);
    if (isKnown(made)) return made;
    const procedure = named(this.environment.schema.procedures, name);
    const variable = this.lookup(name);
    const target = procedure ?? variable.callable;
    if (!target) return variable.kind === 'module' ? { kind: 'future' } : unknown();
    if (!procedure) this.receivers.set(node, variable);
    this.callees.set(node, { name, callable: target, role: procedure ? 'procedure' : 'closure' });
    return doubted(this.resultOf(target), variable.doubt);
  }

  private builtinCall(builtin: CatalogEntry, receiver: Sketch | null, args: Node[]): Sketch {
    const { environment } = this;
    const { name } = builtin;
    if (!receiver) editTypes(environment.schema, name, args, this.source);
    const call = { builtin, receiver, args, sketches: [] as Sketch[], environment };
    for (const [index, arg] of args.entries()) {
      let params: Sketch[] = [];
      if (arg.kind === 'closure') params = callbackSketches(call);
      else if (name === 'set_type' || name === 'set_enum')
        params = [this.selfOf(stringValue(args[0]) ?? '')];
      else if (arg.kind === 'ano' && receiver && name.endsWith('wrap'))
        params = [doubted(shownThing(receiver), GUESS)];
      const read = (): Sketch => this.visit(arg, params, callsAtOnce(call));
      call.sketches.push(builtin.params[index]?.lazy ? this.inBranch(read) : read());
    }
    if (!receiver) editCallables(environment, name, args, call.sketches);
    changeReceiver(call);
    if (name === 'call' && receiver?.callable)
      return doubted(this.resultOf(receiver.callable), receiver.doubt);
    const procedure =
      name === 'run' && named(environment.schema.procedures, stringValue(args[0]) ?? '');
    return procedure ? this.resultOf(procedure) : resultSketch(call);
  }

  private selfOf(owner: string): Sketch {
    // Through a wrap, the methods of any type run on things of other types.
    this.views ??= new Set(
      Array.from(this.source.matchAll(/wrap\(['"](\w+)/g), ([, name]) => name),
    );
    return doubted(selfSketch(owner, this.environment), this.views.has(owner) ? GUESS : 0);
  }

  private chain({ head, links }: NodeOf<'chain'>): Sketch {
    let sketch = head ? this.visit(head) : this.environment.root;
    let maySkip = false;
    for (const link of links) {
      if (link.start > this.cursor) return unknown();
      maySkip ||= 'optional' in link && link.optional;
      const receiver = maySkip ? doubted(sketch, LIKELY) : sketch;
      this.receivers.set(link, receiver);
      sketch = link.kind === 'method' ? this.method(receiver, link) : this.access(receiver, link);
      this.sketches.set(link, sketch);
    }
    return maySkip ? doubted(sketch, GUESS) : sketch;
  }

  private access(receiver: Sketch, link: Exclude<Link, { kind: 'method' }>): Sketch {
    if (link.kind !== 'property') this.visitAll(linkChildren({ ...link, assignment: null }));
    let key: string | undefined;
    if (link.kind !== 'slice')
      key = link.kind === 'index' ? stringValue(link.index) : link.name.text;
    let sketch =
      receiver.kind === 'tuple' ? { ...receiver, kind: 'list' as const } : unrestricted(receiver);
    if (key !== undefined) sketch = propertySketch(receiver, key, this.environment);
    else if (link.kind === 'index') sketch = itemSketch(receiver);
    if (!link.assignment) return sketch;
    const isCertain = !this.scope.parent && !this.scope.branches;
    return this.assign(link.assignment, sketch, (value) => {
      if (key !== undefined) setProperty(receiver, key, value, isCertain);
      else if (link.kind === 'slice') addItems(receiver, [itemSketch(value)]);
      else addItems(receiver, [isThing(receiver) ? doubted(value, GUESS) : value]);
    });
  }

  private method(receiver: Sketch, link: LinkOf<'method'>): Sketch {
    const callee = findMethod(receiver, link.name.text, this.environment);
    if (callee) this.callees.set(link, callee);
    if (callee && 'builtin' in callee) return this.builtinCall(callee.builtin, receiver, link.args);
    this.inBranch(() => this.visitAll(link.args));
    if (receiver.kind === 'module') return { kind: 'future', doubt: receiver.doubt };
    if (!callee) return unknown();
    const self = callee.role === 'method' ? [receiver] : [];
    return doubted(this.resultOf(callee.callable, self), receiver.doubt);
  }

  /** Never sure: a procedure or method can be replaced while the code that calls it stays. */
  private resultOf(callable: Callable, params: Sketch[] = []): Sketch {
    const { code } = callable;
    if (!callable.returns && code && this.callDepth < MAX_CALL_DEPTH) {
      // Set first, so that a procedure that calls itself ends here.
      callable.returns = unknown();
      const inner = new Inference(code, this.environment);
      inner.callDepth = this.callDepth + 1;
      const closure = tryParse(code)?.at(0);
      if (closure) callable.returns = inner.visit(closure, params).callable?.returns ?? unknown();
    }
    return doubted(callable.returns ?? unknown(), LIKELY);
  }
}
