import { encodeUtf8 } from '../../base/byte-string.ts';
import type { Assignment, Entry, Link, Name, Node, NodeOf } from './ast.ts';
import { paddedEnd, withoutSpacing } from './spacing.ts';

/** In bytes of source. A longer ternary or chain is spread over lines. */
const SHORT = 40;

/**
 * The text that `str()` gives for a closure. Every line but the first starts with `indent` more
 * tabs, for a closure that stands inside other formatted code, as in `export()`.
 */
export function formatClosure(source: string, closure: NodeOf<'closure'>, indent = 0): string {
  let level = indent;

  const names = (list: Name[]): string => list.map((name) => name.text).join(', ');
  const inline = (nodes: Node[]): string => nodes.map(print).join(', ');

  function lines<T>(items: T[], printItem: (item: T) => string, separator: string): string {
    const tabs = '\t'.repeat(level++);
    const text = items.map((item) => `\n${tabs}\t${printItem(item)}${separator}`).join('');
    level--;
    return `${text}\n${tabs}`;
  }

  function entries(list: Entry[]): string {
    const entry = ({ name, value }: Entry): string =>
      value ? `${name.text}: ${print(value)}` : `${name.text}:${list.length > 1 ? '' : ' '}`;
    return `{${list.length > 1 ? lines(list, entry, ',') : list.map(entry).join('')}}`;
  }

  function assignment(assigned: Assignment | null): string {
    return assigned ? ` ${assigned.operator ?? ''}= ${print(assigned.value)}` : '';
  }

  /** The tree does not tell `[1:]` from `[1::]`, so this takes the colons from the text. */
  function slice(link: Extract<Link, { kind: 'slice' }>): string {
    let text = '';
    let copied = link.start;
    const punctuationTo = (end: number): string =>
      withoutSpacing(source.slice(copied, end)).replace(/[^[\]:]/g, '');
    for (const part of [link.from, link.to, link.step]) {
      if (!part) continue;
      text += punctuationTo(part.start) + print(part);
      copied = part.end;
    }
    return text + punctuationTo(link.assignment?.value.start ?? link.end);
  }

  function printLink(link: Link): string {
    switch (link.kind) {
      case 'property':
        return `${link.optional ? '..' : '.'}${link.name.text}${assignment(link.assignment)}`;
      case 'method':
        return `${link.optional ? '..' : '.'}${link.name.text}(${inline(link.args)})`;
      case 'index':
        return `[${print(link.index)}]${assignment(link.assignment)}`;
      case 'slice':
        return slice(link) + assignment(link.assignment);
    }
  }

  function isLong(start: number, node: Node): boolean {
    const end = Math.min(paddedEnd(source, node), start + SHORT + 1);
    return encodeUtf8(source.slice(start, end)).length > SHORT;
  }

  /** From the first long rest whose second dot calls or assigns, each further dot starts a line. */
  function chain(node: NodeOf<'chain'>): string {
    const dots = node.links.filter((link) => 'name' in link);
    const first = dots.find((link, index) => {
      const next = dots.at(index + 1);
      return next && (next.kind === 'method' || next.assignment) && isLong(link.start, node);
    });
    const outer = level;
    let text = node.head ? print(node.head) : '';
    for (const link of node.links) {
      if (link === first) level++;
      else if (level > outer && 'name' in link) text += `\n${'\t'.repeat(level)}`;
      text += printLink(link);
    }
    level = outer;
    return text;
  }

  function ternary(node: NodeOf<'ternary'>): string {
    // The server measures from the last operand of the condition.
    let first = node.condition;
    while (first.kind === 'binary' || first.kind === 'logical') first = first.right;
    const condition = print(node.condition);
    if (!isLong(first.start, node))
      return `${condition} ? ${print(node.whenTrue)} : ${print(node.whenFalse)}`;
    const line = `\n${'\t'.repeat(++level)}`;
    const branches = `${line}? ${print(node.whenTrue)}${line}: ${print(node.whenFalse)}`;
    level--;
    return condition + branches;
  }

  function print(node: Node): string {
    switch (node.kind) {
      case 'list':
        return `[${node.items.length > 1 ? lines(node.items, print, ',') : inline(node.items)}]`;
      case 'thing':
        return entries(node.entries);
      case 'ano':
        return `&${entries(node.entries)}`;
      case 'instance':
        return node.name.text + entries(node.entries);
      case 'member':
        return `${node.name.text}{${'kind' in node.member ? print(node.member) : node.member.text}}`;
      case 'closure':
        return `|${names(node.params)}| ${print(node.body)}`;
      case 'assign':
        return node.name.text + assignment(node.assignment);
      case 'call':
        return `${node.name.text}(${inline(node.args)})`;
      case 'chain':
        return chain(node);
      case 'prefix':
        return node.operators + print(node.operand);
      case 'binary':
      case 'logical':
        return `${print(node.left)} ${node.operator} ${print(node.right)}`;
      case 'ternary':
        return ternary(node);
      case 'group':
        return `(${print(node.inner)})`;
      case 'block':
        return `{${lines(node.statements, print, ';')}}`;
      case 'if': {
        const start = `if (${print(node.condition)}) ${print(node.whenTrue)}`;
        return node.whenFalse ? `${start} else ${print(node.whenFalse)}` : start;
      }
      case 'for':
        return `for (${names(node.names)} in ${print(node.iterable)}) ${print(node.body)}`;
      case 'return':
        if (node.oldSpelling) return `return(${inline(node.args)})`;
        return node.args.length ? `return ${inline(node.args)}` : 'return';
      default:
        return source.slice(node.start, node.end);
    }
  }

  return print(closure);
}
