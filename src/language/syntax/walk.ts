import type { Entry, Link, Node, NodeOf } from './ast.ts';

function present(nodes: (Node | null | undefined)[]): Node[] {
  return nodes.filter((node) => !!node);
}

function entryValues(entries: Entry[]): Node[] {
  return present(entries.map((entry) => entry.value));
}

/** The nodes directly inside a link, in the order of the text. */
export function linkChildren(link: Link): Node[] {
  switch (link.kind) {
    case 'method':
      return link.args;
    case 'property':
      return present([link.assignment?.value]);
    case 'index':
      return present([link.index, link.assignment?.value]);
    case 'slice':
      return present([link.from, link.to, link.step, link.assignment?.value]);
  }
}

/** The server reads `.a = {...} .b` as one chain, and never runs what follows the assignment. */
export function skippedLinks({ head, links }: NodeOf<'chain'>): Link[] {
  if (head?.kind === 'assign') return links;
  const assigning = links.findIndex((link) => link.kind === 'property' && link.assignment);
  return assigning < 0 ? [] : links.slice(assigning + 1);
}

/** The nodes directly inside a node, in the order of the text. */
export function children(node: Node): Node[] {
  switch (node.kind) {
    case 'template':
      return node.parts.filter((part) => typeof part !== 'string');
    case 'list':
      return node.items;
    case 'thing':
    case 'ano':
    case 'instance':
      return entryValues(node.entries);
    case 'member':
      return 'kind' in node.member ? [node.member] : [];
    case 'closure':
      return [node.body];
    case 'assign':
      return [node.assignment.value];
    case 'call':
    case 'return':
      return node.args;
    case 'chain':
      return present([node.head, ...node.links.flatMap(linkChildren)]);
    case 'prefix':
      return [node.operand];
    case 'binary':
    case 'logical':
      return [node.left, node.right];
    case 'ternary':
    case 'if':
      return present([node.condition, node.whenTrue, node.whenFalse]);
    case 'group':
      return [node.inner];
    case 'block':
      return node.statements;
    case 'for':
      return [node.iterable, node.body];
    default:
      return [];
  }
}

/** Visits a node and all that is inside it, parents first. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    const inside = children(node);
    for (let i = inside.length - 1; i >= 0; i--) pending.push(inside[i]);
  }
}

/** Whether the node, or one inside it, passes the test. */
export function contains(root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => (isFound ||= test(node)));
  return isFound;
}
