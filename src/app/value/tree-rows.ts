// The tree view's model. A node gets its children when it is first opened, so a result costs only
// as much as has been looked at.
import type { WireValue } from '../../protocol/wire-value.ts';
import { cutOffId, isContainer, sizeOf } from './inline.tsx';

export interface TreeNode {
  key: string | number | null;
  value: WireValue;
  depth: number;
  open: boolean;
  children?: TreeNode[];
}

/** Deeper levels start open for as long as the tree stays within this many rows. */
const STARTING_ROWS = 60;

export function hasChildren({ value }: TreeNode): boolean {
  return isContainer(value) && sizeOf(value) > 0;
}

function childrenOf(node: TreeNode): TreeNode[] {
  if (!isContainer(node.value)) return [];
  const entries: Iterable<[string | number, WireValue]> = node.value.entries();
  return (node.children ??= Array.from(entries, ([key, value]) => ({
    key,
    value,
    depth: node.depth + 1,
    open: false,
  })));
}

export function buildTree(value: WireValue): TreeNode {
  const root: TreeNode = { key: null, value, depth: 0, open: true };
  let level = childrenOf(root);
  let rows = level.length;
  while (level.length > 0 && rows <= STARTING_ROWS) {
    // A thing that is only its id reads better on one line.
    const branches = level.filter(
      (node) => hasChildren(node) && cutOffId(node.value) === undefined,
    );
    for (const { value } of branches) rows += isContainer(value) ? sizeOf(value) : 0;
    if (rows > STARTING_ROWS) break;
    for (const branch of branches) branch.open = true;
    level = branches.flatMap(childrenOf);
  }
  return root;
}

export function replaceValue(node: TreeNode, value: WireValue): void {
  node.value = value;
  node.children = undefined;
}

export function visibleRows(node: TreeNode, rows: TreeNode[] = []): TreeNode[] {
  rows.push(node);
  if (node.open) for (const child of childrenOf(node)) visibleRows(child, rows);
  return rows;
}
