// Where a part of the code stands: the nodes and links around it.
import type { SourceRange } from '../../language/errors.ts';
import type { Link, LinkOf, Node, NodeOf } from '../../language/syntax/ast.ts';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { children, linkChildren } from '../../language/syntax/walk.ts';

/** Nodes and links, each inside the one before it. */
export type Path = (Node | Link)[];

export type Call = NodeOf<'call'> | LinkOf<'method'>;

/** The statements of a text, or null when it is no ThingsQL. */
export function tryParse(text: string): Node[] | null {
  try {
    return parse(text).statements;
  } catch (error) {
    if (error instanceof ParseError) return null;
    throw error;
  }
}

export function covers({ start, end }: SourceRange, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function isLink(part: Node | Link): part is Link {
  const { kind } = part;
  return kind === 'property' || kind === 'method' || kind === 'index' || kind === 'slice';
}

/** As `children`, with the links of a chain as parts of their own. */
function partsOf(part: Node | Link): Path {
  if (isLink(part)) return linkChildren(part);
  if (part.kind !== 'chain') return children(part);
  return part.head ? [part.head, ...part.links] : part.links;
}

export function pathTo(statements: Node[], offset: number): Path {
  const path: Path = [];
  let parts: Path = statements;
  // Where two parts touch, the cursor belongs to the first: that is the one being typed.
  for (let part; (part = parts.find((one) => covers(one, offset))); parts = partsOf(part))
    path.push(part);
  return path;
}

/** Visits every node and link, parents first. The path ends with the part that is visited. */
export function walkPaths(statements: Node[], visit: (path: Path) => void): void {
  const path: Path = [];
  const enter = (part: Node | Link): void => {
    path.push(part);
    visit(path);
    // The commonest parts are entered without making a list of what is inside them.
    if (part.kind === 'chain') {
      if (part.head) enter(part.head);
      for (const link of part.links) enter(link);
    } else if (part.kind === 'property') {
      if (part.assignment) enter(part.assignment.value);
    } else if (part.kind !== 'variable' && part.kind !== 'string' && part.kind !== 'int') {
      for (const inner of partsOf(part)) enter(inner);
    }
    path.pop();
  };
  for (const statement of statements) enter(statement);
}
