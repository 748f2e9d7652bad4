// A closure has three texts on the server: its source, a minified one once a thing or list holds
// it, and a formatted one from `str()`. The last two copy the server's, quirks included, so they do
// not always parse back (`a / /b/` is minified to `a//b/`). Keep the source to run a closure again.
import type { Node, NodeOf } from './ast.ts';
import { matchAt } from './scanner.ts';
import { paddedEnd, skipSpacing, withoutSpacing } from './spacing.ts';
import { children } from './walk.ts';

export { formatClosure } from './closure-format.ts';

const SIGNS = /[~!+\- \t-\r]*[~!+-]/y;
const TEMPLATE_TEXT = /[`}](?:[^`{}]+|``|\{\{|\}\})*[`{]/y;

/** The text of a closure as it was written, which may end in white space and comments. */
export function closureSource(source: string, node: NodeOf<'closure'>): string {
  return source.slice(node.start, paddedEnd(source, node));
}

/** The text of a closure that a thing or list holds. */
export function minifyClosure(source: string, closure: NodeOf<'closure'>): string {
  let text = '';
  let copied = closure.start;
  const squeezeTo = (end: number): void => {
    text += withoutSpacing(source.slice(copied, end));
    copied = end;
  };
  const keep = (start: number, length: number): void => {
    squeezeTo(start);
    text += source.slice(start, start + length);
    copied += length;
  };
  const keepTemplateText = (start: number): void =>
    keep(start, matchAt(TEMPLATE_TEXT, source, start).length);
  // A keyword keeps one space on each side where white space touches it.
  const spaceAt = (offset: number): string => (/\s/.test(source.charAt(offset)) ? ' ' : '');
  const keywordAfter = (offset: number, keyword: string): void => {
    squeezeTo(skipSpacing(source, offset));
    text += spaceAt(copied - 1) + keyword + spaceAt(copied + keyword.length);
    copied += keyword.length;
  };

  const visit = (node: Node): void => {
    switch (node.kind) {
      case 'string':
      case 'regex':
        return keep(node.start, node.end - node.start);
      case 'template':
        keepTemplateText(node.start);
        for (const part of children(node)) {
          visit(part);
          keepTemplateText(skipSpacing(source, part.end));
        }
        return;
      case 'if':
        visit(node.condition);
        visit(node.whenTrue);
        if (!node.whenFalse) return;
        keywordAfter(node.whenTrue.end, 'else');
        return visit(node.whenFalse);
      case 'prefix':
        keep(node.start, matchAt(SIGNS, source.slice(node.start, node.operand.start), 0).length);
        break;
      case 'for':
        keywordAfter(node.names[node.names.length - 1].end, 'in');
        break;
      case 'return':
        squeezeTo(node.start + 'return'.length);
        text += spaceAt(copied);
        break;
    }
    children(node).forEach(visit);
  };
  visit(closure);
  squeezeTo(closure.end);
  return text;
}

/** The string that a closure's block opens with, or an empty one. */
export function closureDoc(closure: NodeOf<'closure'>): string {
  let body: Node | undefined = closure.body;
  // The manual promises this for `return`, and shows it with a call around the block.
  if (body.kind === 'return') {
    body = body.args.at(0);
    if (body?.kind === 'call') body = body.args.at(0);
  }
  if (body?.kind !== 'block') return '';
  let first = body.statements[0];
  if (first.kind === 'prefix') first = first.operand;
  if (first.kind === 'chain' && first.head) first = first.head;
  return first.kind === 'string' ? first.value : '';
}
