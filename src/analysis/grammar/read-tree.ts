// Turns the editor's tree into the engine's, so that one analysis serves finished and half-typed
// code. What is missing becomes a name with empty text. Number values and signs are not read.
import type { SyntaxNode, Tree } from '@lezer/common';
import type { SourceRange } from '../../language/errors.ts';
import type {
  ArithmeticOperator,
  Assignment,
  BinaryOperator,
  Entry,
  Link,
  Name,
  Node,
  NodeOf,
} from '../../language/syntax/ast.ts';

/** The editor's parser has no limit of its own, and the analysis is recursive. */
const MAX_DEPTH = 150;
const LINKS = new Set(['PropertyAccess', 'MethodCall', 'IndexAccess']);

function rangeOf(node: SyntaxNode): SourceRange {
  return { start: node.from, end: node.to };
}

function missing(offset: number): Node {
  const range = { start: offset, end: offset };
  return { kind: 'variable', ...range, name: { text: '', ...range } };
}

/** The statements directly inside a node, with those that error recovery has set aside. */
function parts(node: SyntaxNode | null): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (child.type.is('Statement')) found.push(child);
    else if (child.type.isError) found.push(...parts(child));
  }
  return found;
}

/** Reads the top-level statements; with a cursor, only those that start at or before it. */
export function readTree(tree: Tree, text: string, cursor?: number): Node[] {
  let depth = 0;
  const textOf = (node: SyntaxNode | null): string => (node ? text.slice(node.from, node.to) : '');
  const nameOf = (node: SyntaxNode): Name => ({ text: textOf(node), ...rangeOf(node) });
  const all = (node: SyntaxNode | null): Node[] => parts(node).map(read);
  const nth = (node: SyntaxNode, index: number): Node => {
    const part = parts(node).at(index);
    return part ? read(part) : missing(node.to);
  };
  const namesIn = (node: SyntaxNode | null): Name[] =>
    node?.getChildren('VariableDefinition').map(nameOf) ?? [];

  function nameIn(node: SyntaxNode, type: string): Name {
    const child = node.getChild(type);
    return child ? nameOf(child) : { text: '', start: node.to, end: node.to };
  }

  function entries(node: SyntaxNode): Entry[] {
    return node.getChildren('Entry').map((entry) => ({
      name: nameIn(entry, 'PropertyDefinition'),
      value: all(entry)[0] ?? null,
    }));
  }

  function link(node: SyntaxNode): Link {
    const subscript = node.getChild('Subscript');
    if (subscript) {
      const [from = null, to = null, step = null] = all(subscript);
      const common = { ...rangeOf(subscript), assignment: null };
      if (from && !subscript.getChild(':')) return { kind: 'index', ...common, index: from };
      return { kind: 'slice', ...common, from, to, step };
    }
    const dot = node.getChild('.') ?? node.getChild('..');
    const common = { start: dot?.from ?? node.from, end: node.to, optional: dot?.name === '..' };
    if (node.name === 'PropertyAccess')
      return { kind: 'property', ...common, name: nameIn(node, 'PropertyName'), assignment: null };
    const args = all(node.getChild('ArgList'));
    return { kind: 'method', ...common, name: nameIn(node, 'MethodName'), args };
  }

  function chain(last: SyntaxNode): NodeOf<'chain'> {
    const links: Link[] = [];
    let node: SyntaxNode | undefined = last;
    for (; node && LINKS.has(node.name); node = parts(node).at(0)) links.push(link(node));
    return {
      kind: 'chain',
      ...rangeOf(last),
      head: node ? read(node) : null,
      links: links.reverse(),
    };
  }

  function assign(node: SyntaxNode): Node {
    const target = nth(node, 0);
    const operator = (textOf(node.getChild('AssignOp')).slice(0, -1) || null) as ArithmeticOperator;
    const assignment: Assignment = { operator, value: nth(node, 1) };
    if (target.kind === 'variable')
      return { kind: 'assign', ...rangeOf(node), name: target.name, assignment };
    const last = target.kind === 'chain' && target.links.at(-1);
    if (last) Object.assign(last, { assignment, end: node.to });
    return { ...target, end: node.to };
  }

  /**
   * Most of a long file is the blocks of procedures and methods. Of those before the cursor only the
   * doc string is read: inference goes back to their text when it needs a result.
   */
  function closureBody(closure: SyntaxNode): Node {
    const block = closure.lastChild;
    const isPassed = cursor !== undefined && closure.to < cursor;
    if (!isPassed || block?.name !== 'Block' || closure.matchContext(['MethodCall', 'ArgList']))
      return nth(closure, 0);
    const first = block.getChild('Statement');
    const doc = first?.name === 'String' ? [read(first)] : [];
    return { kind: 'block', ...rangeOf(block), statements: [...doc, missing(block.to)] };
  }

  function convert(node: SyntaxNode): Node {
    const range = rangeOf(node);
    switch (node.name) {
      case 'Nil':
        return { kind: 'nil', ...range };
      case 'Bool':
        return { kind: 'bool', ...range, value: textOf(node) === 'true' };
      case 'Int':
        return { kind: 'int', ...range, value: 0n };
      case 'Float':
        return { kind: 'float', ...range, value: 0 };
      case 'String': {
        const quote = text[node.from];
        const value = textOf(node).slice(1).replace(/['"]$/, '');
        return { kind: 'string', ...range, value: value.replaceAll(quote + quote, quote) };
      }
      case 'Regex':
        return { kind: 'regex', ...range, text: textOf(node) };
      case 'Template':
        return {
          kind: 'template',
          ...range,
          parts: node.getChildren('Interpolation').flatMap(all),
        };
      case 'List':
        return { kind: 'list', ...range, items: all(node) };
      case 'Thing':
        return { kind: 'thing', ...range, entries: entries(node) };
      case 'AnonymousType':
        return { kind: 'ano', ...range, entries: entries(node) };
      case 'Instance':
        return {
          kind: 'instance',
          ...range,
          name: nameIn(node, 'TypeName'),
          entries: entries(node),
        };
      case 'EnumMember': {
        const closure = node.getChild('Closure');
        const member = closure
          ? (convert(closure) as NodeOf<'closure'>)
          : nameIn(node, 'MemberName');
        return { kind: 'member', ...range, name: nameIn(node, 'TypeName'), member };
      }
      case 'Closure': {
        const params = namesIn(node.getChild('ParamList'));
        return { kind: 'closure', ...range, params, body: closureBody(node) };
      }
      case 'VariableName':
        return { kind: 'variable', ...range, name: nameOf(node) };
      case 'Assignment':
        return assign(node);
      case 'Call': {
        const args = all(node.getChild('ArgList'));
        return { kind: 'call', ...range, name: nameIn(node, 'FunctionName'), args };
      }
      case 'UnaryExpression': {
        const operators = textOf(node.getChild('PrefixOp'));
        return { kind: 'prefix', ...range, operators, operand: nth(node, 0) };
      }
      case 'BinaryExpression': {
        const sides = { ...range, left: nth(node, 0), right: nth(node, 1) };
        let sign = node.firstChild;
        while (sign && !sign.name.endsWith('Op')) sign = sign.nextSibling;
        const operator = textOf(sign);
        if (operator === '&&' || operator === '||') return { kind: 'logical', ...sides, operator };
        return { kind: 'binary', ...sides, operator: operator as BinaryOperator };
      }
      case 'TernaryExpression': {
        const [condition, whenTrue, whenFalse] = [0, 1, 2].map((index) => nth(node, index));
        return { kind: 'ternary', ...range, condition, whenTrue, whenFalse };
      }
      case 'Group':
        return { kind: 'group', ...range, inner: nth(node, 0) };
      case 'Block': {
        const statements = all(node);
        return statements.length ? { kind: 'block', ...range, statements } : missing(node.to);
      }
      case 'IfStatement': {
        const [whenTrue = missing(node.to), whenFalse = null] = all(node);
        const [condition = missing(node.from)] = all(node.getChild('Condition'));
        return { kind: 'if', ...range, condition, whenTrue, whenFalse };
      }
      case 'ForStatement': {
        const head = node.getChild('LoopHead');
        const [iterable = missing(node.from)] = all(head);
        return { kind: 'for', ...range, names: namesIn(head), iterable, body: nth(node, 0) };
      }
      case 'ReturnStatement':
        return { kind: 'return', ...range, args: all(node), oldSpelling: false };
      case 'BreakStatement':
        return { kind: 'break', ...range };
      case 'ContinueStatement':
        return { kind: 'continue', ...range };
      default:
        return LINKS.has(node.name) ? chain(node) : missing(node.from);
    }
  }

  function read(node: SyntaxNode): Node {
    if (depth === MAX_DEPTH) return missing(node.from);
    depth++;
    const result = convert(node);
    depth--;
    return result;
  }

  return parts(tree.topNode)
    .filter((node) => node.from <= (cursor ?? Infinity))
    .map(read);
}
