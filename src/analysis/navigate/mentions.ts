// Every place where code names a variable, a stored value or a part of the schema.
import type { SourceRange } from '../../language/errors.ts';
import type { Name, Node, NodeOf } from '../../language/syntax/ast.ts';
import { named } from '../../language/schema.ts';
import { nameInDefinition } from '../advice/definition-advice.ts';
import { stringValue } from '../inference/builtin-sketches.ts';
import { FUNCTIONS, methodOf, methodsNamed } from '../inference/builtins.ts';
import { type Code, infer } from '../inference/code.ts';
import { isDefinition, namedBy } from '../inference/definition-places.ts';
import { definedNames } from '../inference/environment.ts';
import { typeForEntries } from '../inference/expectation.ts';
import type { Inference } from '../inference/infer.ts';
import { fieldDefinition, ownMethods, propertySketch } from '../inference/members.ts';
import { type Path, tryParse, walkPaths } from '../inference/paths.ts';
import type { Sketch } from '../inference/sketch.ts';
import { shownThing, viewedBy } from '../inference/views.ts';

/** What a name stands for. */
export type Referent =
  /** `scope` is the offset of the closure that it belongs to, or -1. */
  | { kind: 'variable'; name: string; scope: number }
  /** A type, an enum or a procedure. */
  | { kind: 'defined'; name: string }
  /** A field, member or method. */
  | { kind: 'part'; name: string; owner: string }
  /** A property of a root that has no type. */
  | { kind: 'stored'; name: string }
  /** A property of a value whose type nothing shows. */
  | { kind: 'unknown'; name: string };

export interface Mention extends SourceRange {
  referent: Referent;
  /** A `declaration` is in a call that makes or changes the schema. */
  role: 'definition' | 'declaration' | 'use';
  /** In `{name:}` one word is both a key and a variable. */
  isShorthand?: boolean;
}

export function isSame(a: Referent, b: Referent): boolean {
  const keyOf = (one: Referent): string =>
    `${one.kind} ${one.name} ${'owner' in one ? one.owner : 'scope' in one ? one.scope : ''}`;
  return keyOf(a) === keyOf(b);
}

function inside({ start, value }: NodeOf<'string'>, text = value): Name {
  const at = start + 1 + value.lastIndexOf(text);
  return { text, start: at, end: at + text.length };
}

/** The parameters of `future(|name| ...)` are the variables of those names around it. */
function takesVariablesAlong(closure: Path[number], call: Path[number] | undefined): boolean {
  return (
    call?.kind === 'call' &&
    call.name.text === 'future' &&
    call.args.length === 1 &&
    call.args[0] === closure
  );
}

/** Whether a string names a type in a test, as in `type(x) == 'User'`. */
function isTestedType(node: Node, parent: Path[number] | undefined): boolean {
  if (parent?.kind === 'binary')
    return [parent.left, parent.right].some(
      (side) => side.kind === 'call' && side.name.text === 'type',
    );
  if (parent?.kind === 'method') return parent.name.text === 'restrict';
  return parent?.kind === 'call' && parent.name.text === 'type_assert' && parent.args[1] === node;
}

class MentionFinder {
  readonly found: Mention[] = [];
  private readonly inference: Inference;
  private readonly defined: Set<string>;
  private readonly bound = new Map<Node | undefined, Set<string>>();

  constructor(inference: Inference, statements: Node[], code: Code) {
    this.inference = inference;
    this.defined = new Set([
      ...definedNames(code.environment),
      ...definedNames(inference.environment),
    ]);
    walkPaths(statements, (path) => {
      const part = path[path.length - 1];
      const closure = path.findLast((one) => one.kind === 'closure');
      const names =
        part.kind === 'closure'
          ? part.params
          : part.kind === 'for'
            ? part.names
            : part.kind === 'assign' && !part.assignment.operator
              ? [part.name]
              : [];
      for (const { text } of names)
        this.bound.set(closure, (this.bound.get(closure) ?? new Set()).add(text));
    });
  }

  private add(
    { start, end }: Name,
    referent: Referent,
    role: Mention['role'] = 'use',
    isShorthand = false,
  ): void {
    this.found.push({ start, end, referent, role, isShorthand });
  }

  /** By where it is written, though a closure sees the variables of whoever calls it. */
  private variableAt(name: string, path: Path): Referent | null {
    for (let index = path.length - 1; index >= 0; index--) {
      const part = path[index];
      if (part.kind !== 'closure') continue;
      const isTakenAlong =
        takesVariablesAlong(part, path[index - 1]) && part.params.some(({ text }) => text === name);
      if (isTakenAlong) continue;
      if (this.bound.get(part)?.has(name)) return { kind: 'variable', name, scope: part.start };
    }
    return this.bound.get(undefined)?.has(name) ? { kind: 'variable', name, scope: -1 } : null;
  }

  private bareName(
    name: Name,
    path: Path,
    role: Mention['role'] = 'use',
    isShorthand = false,
  ): void {
    const { text } = name;
    const other: Referent = this.defined.has(text)
      ? { kind: 'defined', name: text }
      : { kind: 'variable', name: text, scope: -1 };
    this.add(name, this.variableAt(text, path) ?? other, role, isShorthand);
  }

  private partOf(
    owner: Sketch | undefined,
    name: Name,
    role: Mention['role'] = 'use',
    isShorthand = false,
  ): void {
    const { text } = name;
    const { environment } = this.inference;
    // A field of a view is that of the type that it shows.
    const shown =
      owner && !named(ownMethods(owner, environment), text) && viewedBy(owner.name, environment);
    if (shown && fieldDefinition(shown.name, text, environment))
      this.partOf(shown, name, 'use', isShorthand);
    else if (owner?.name && owner.kind !== 'module')
      this.add(name, { kind: 'part', name: text, owner: owner.name }, role, isShorthand);
    else if (owner === this.inference.environment.root)
      this.add(name, { kind: 'stored', name: text }, role);
    else if (owner?.kind === 'unknown' || owner?.or?.includes('typed'))
      this.add(name, { kind: 'unknown', name: text });
  }

  visit(path: Path): void {
    const part = path[path.length - 1];
    const receiver = this.inference.receivers.get(part);
    switch (part.kind) {
      case 'closure':
      case 'for':
        for (const name of part.kind === 'for' ? part.names : part.params)
          this.bareName(name, path, 'definition');
        return;
      case 'variable':
        return this.bareName(part.name, path);
      case 'assign':
        return this.bareName(part.name, path, part.assignment.operator ? 'use' : 'definition');
      case 'call': {
        const { text } = part.name;
        if (FUNCTIONS.has(text)) return;
        // A call finds a type or a procedure before a variable.
        return this.add(
          part.name,
          (this.defined.has(text) ? null : this.variableAt(text, path)) ?? {
            kind: 'defined',
            name: text,
          },
        );
      }
      case 'member':
        this.add(part.name, { kind: 'defined', name: part.name.text });
        return 'text' in part.member
          ? this.partOf({ kind: 'enum', name: part.name.text }, part.member)
          : undefined;
      case 'instance':
      case 'thing':
      case 'ano':
        return this.entries(part, path);
      case 'property':
        return this.partOf(
          receiver,
          part.name,
          receiver?.kind === 'thing' && part.assignment?.operator === null ? 'definition' : 'use',
        );
      case 'method': {
        const isBuiltin =
          receiver?.kind === 'unknown'
            ? methodsNamed(part.name.text).length
            : methodOf(receiver?.kind ?? '', part.name.text);
        return isBuiltin ? undefined : this.partOf(receiver, part.name);
      }
      case 'string':
        return this.string(part, path);
    }
  }

  /** For the braces of an anonymous or nested view: the thing whose fields they pick. */
  private shownAt(path: Path): Sketch | undefined {
    const [parent, part] = [path.at(-2), path[path.length - 1]];
    const { environment, receivers } = this.inference;
    if (parent?.kind === 'list') return this.shownAt(path.slice(0, -1));
    if (parent?.kind === 'call' && parent.name.text === 'set_type')
      return viewedBy(stringValue(parent.args[0]), environment);
    if (parent?.kind === 'method')
      return part.kind === 'ano' && parent.name.text.endsWith('wrap')
        ? shownThing(receivers.get(parent)!)
        : undefined;
    if (parent?.kind !== 'thing' && parent?.kind !== 'ano') return undefined;
    const outer = this.shownAt(path.slice(0, -1));
    const key = parent.entries.find(({ value }) => value === part)!.name.text;
    return outer && shownThing(propertySketch(outer, key, environment));
  }

  private entries(node: NodeOf<'instance'> | NodeOf<'thing'> | NodeOf<'ano'>, path: Path): void {
    const call = path.at(-2);
    const defines =
      call?.kind === 'call' &&
      /^set_(type|enum)$/.test(call.name.text) &&
      stringValue(call.args[0]);
    if (node.kind === 'instance') this.add(node.name, { kind: 'defined', name: node.name.text });
    const owner = defines
      ? { kind: 'typed' as const, name: defines }
      : typeForEntries(path, this.inference);
    const shown = owner ? undefined : this.shownAt(path);
    for (const { name, value } of node.entries) {
      if (shown?.name && value?.kind !== 'closure') this.partOf(shown, name);
      if (owner?.name) this.partOf(owner, name, defines ? 'definition' : 'use', !value);
      if (!value) this.bareName(name, path, 'use', true);
    }
  }

  private string(node: NodeOf<'string'>, path: Path): void {
    const parent = path.at(-2);
    if (isDefinition(path)) return this.definition(node, path);
    if (isTestedType(node, parent) && this.defined.has(node.value))
      return this.add(inside(node), { kind: 'defined', name: node.value });
    const receiver = parent && this.inference.receivers.get(parent);
    if (parent?.kind === 'index' && parent.index === node)
      return this.partOf(receiver, inside(node));
    if (parent?.kind !== 'call' && parent?.kind !== 'method') return;
    const callee = parent.name.text;
    const index = parent.args.indexOf(node);
    if (parent.kind === 'method' && /^(get|set|has|del)$/.test(callee))
      return index ? undefined : this.partOf(receiver, inside(node));
    const changes = /^(new|set|mod|del|rename)_(type|enum|procedure)$/.exec(callee)?.[1];
    const isDefining = changes === 'new' || changes === 'set';
    if (
      changes === 'rename'
        ? index === 1
        : index === 0 && (changes || /^(type|enum|procedure)$/.test(namedBy(callee) ?? ''))
    )
      return this.add(
        inside(node),
        { kind: 'defined', name: node.value },
        isDefining ? 'definition' : changes ? 'declaration' : 'use',
      );
    const [owner, action] = parent.args.map(stringValue);
    if (changes !== 'mod' || !owner || index < 2) return;
    if (index === (action === 'ren' ? 3 : 2))
      this.partOf(
        { kind: 'typed', name: owner },
        inside(node),
        action === 'add' ? 'definition' : 'declaration',
      );
    if (action === 'rel' && index === 3) {
      const other = nameInDefinition(
        fieldDefinition(owner, stringValue(parent.args[2]) ?? '', this.inference.environment) ??
          'any',
      );
      if (other) this.partOf({ kind: 'typed', name: other }, inside(node), 'declaration');
    }
  }

  private definition(node: NodeOf<'string'>, path: Path): void {
    const name = nameInDefinition(node.value);
    if (!name) return;
    const role = path.some(({ kind }) => kind === 'ano') ? 'use' : 'declaration';
    const at = node.start + 1 + node.value.search(new RegExp(`\\b${name.replace(/\W/g, '')}\\b`));
    this.add({ text: name, start: at, end: at + name.length }, { kind: 'defined', name }, role);
    const member = /\w\{(\w+)\}/.exec(node.value)?.[1];
    if (member) this.partOf({ kind: 'enum', name }, inside(node, member), role);
  }
}

/** In the order of the text. Null when the text does not parse. */
export function mentionsIn(code: Code): Mention[] | null {
  const statements = tryParse(code.text);
  if (!statements) return null;
  const finder = new MentionFinder(infer(code, statements), statements, code);
  walkPaths(statements, (path) => finder.visit(path));
  return finder.found.sort((a, b) => a.start - b.start);
}
