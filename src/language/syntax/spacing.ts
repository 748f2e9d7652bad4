// The white space and comments between the words of code that has been parsed.
import type { Node } from './ast.ts';
import { matchAt } from './scanner.ts';

const SPACING = /[ \t-\r]+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const ALL_SPACING = new RegExp(SPACING.source, 'g');

/** For text that holds no string, template or regex. */
export function withoutSpacing(text: string): string {
  return text.replace(ALL_SPACING, '');
}

export function skipSpacing(source: string, from: number): number {
  let end = from;
  for (let gap; (gap = matchAt(SPACING, source, end));) end += gap.length;
  return end;
}

/** The server takes the space after most nodes along, while it looks for more to add to them. */
function takesTrailingSpace(node: Node): boolean {
  switch (node.kind) {
    case 'block':
      return false;
    case 'closure':
    case 'for':
      return takesTrailingSpace(node.body);
    case 'binary':
    case 'logical':
      return takesTrailingSpace(node.right);
    case 'ternary':
    case 'if':
      return !node.whenFalse || takesTrailingSpace(node.whenFalse);
    default:
      return true;
  }
}

/** Where a node ends in the eyes of the server. */
export function paddedEnd(source: string, node: Node): number {
  return takesTrailingSpace(node) ? skipSpacing(source, node.end) : node.end;
}
