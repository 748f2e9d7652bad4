import type { Assignment, Entry, Link, Name, Node, NodeOf } from './ast.ts';

const COMMENTS = /\/\/[^\n]*|\/\*[^]*?\*\//g;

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
      source
        .slice(copied, end)
        .replace(COMMENTS, '')
        .replace(/[^[\]:]/g, '');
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
        return (node.head ? print(node.head) : '') + node.links.map(printLink).join('');
      case 'prefix':
        return node.operators + print(node.operand);
      case 'binary':
      case 'logical':
        return `${print(node.left)} ${node.operator} ${print(node.right)}`;
      case 'ternary':
        return `${print(node.condition)} ? ${print(node.whenTrue)} : ${print(node.whenFalse)}`;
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
