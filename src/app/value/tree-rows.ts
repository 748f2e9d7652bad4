// The tree view's model. A node gets its children when it is first opened, so a result costs only
// as much as has been looked at.
import type { WireValue } from '../../protocol/wire-value.ts';
import { MAX_ROWS } from '../ui/VirtualRows.tsx';
import { isContainer, sizeOf } from './inline.tsx';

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
  if (node.children || !isContainer(node.value)) return node.children ?? [];
  node.children = [];
  for (const [key, value] of node.value.entries()) {
    if (node.children.push({ key, value, depth: node.depth + 1, open: false }) === MAX_ROWS) break;
  }
  return node.children;
}

/** Such a thing reads better on one line, and may be the id of one that was cut off. */
function holdsOneNumber(value: WireValue): boolean {
  return value instanceof Map && value.size === 1 && typeof [...value.values()][0] === 'number';
}

export function buildTree(value: WireValue): TreeNode {
  const root: TreeNode = { key: null, value, depth: 0, open: false };
  let level = [root];
  let rows = 0;
  while (level.length > 0 && rows <= STARTING_ROWS) {
    const branches = level.filter((node) => hasChildren(node) && !holdsOneNumber(node.value));
    for (const { value } of branches) rows += isContainer(value) ? sizeOf(value) : 0;
    if (rows > STARTING_ROWS && root.open) break;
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
