// Where a part of the code stands: the nodes and links around it.
import type { SourceRange } from '../../language/errors.ts';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';

export function covers({ start, end }: SourceRange, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function isLink(part: Node | Link): part is Link {
  return ['property', 'method', 'index', 'slice'].includes(part.kind);
}

/** As `children`, with the links of a chain as parts of their own. */
function partsOf(part: Node | Link): (Node | Link)[] {
  if (isLink(part)) return linkChildren(part);
  if (part.kind !== 'chain') return children(part);
  return part.head ? [part.head, ...part.links] : part.links;
}

export function pathTo(statements: Node[], offset: number): (Node | Link)[] {
  const path: (Node | Link)[] = [];
  let parts: (Node | Link)[] = statements;
  // Where two parts touch, the cursor belongs to the first: that is the one being typed.
  for (let part; (part = parts.find((one) => covers(one, offset))); parts = partsOf(part))
    path.push(part);
  return path;
}

/** Visits every node and link, parents first. The path ends with the part that is visited. */
export function walkPaths(statements: Node[], visit: (path: (Node | Link)[]) => void): void {
  const path: (Node | Link)[] = [];
  const enter = (part: Node | Link): void => {
    path.push(part);
    visit(path);
    partsOf(part).forEach(enter);
    path.pop();
  };
  statements.forEach(enter);
}
