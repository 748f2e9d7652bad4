export interface TreeRow {
  depth: number;
  /** Undefined for a row that has nothing under it. */
  open?: boolean;
}

/** What a key does in a tree: move to another row, toggle this one, or nothing. */
export function treeKeyAction(
  key: string,
  index: number,
  count: number,
  rowAt: (index: number) => TreeRow,
): number | 'toggle' | undefined {
  const { depth, open } = rowAt(index);
  const step = (rows: number): number => Math.max(0, Math.min(count - 1, index + rows));
  switch (key) {
    case 'ArrowDown':
      return step(1);
    case 'ArrowUp':
      return step(-1);
    case 'PageDown':
      return step(15);
    case 'PageUp':
      return step(-15);
    case 'Home':
      return 0;
    case 'End':
      return count - 1;
    case 'ArrowRight':
      return open === false ? 'toggle' : step(open ? 1 : 0);
    case 'ArrowLeft': {
      if (open) return 'toggle';
      let parent = index;
      while (parent > 0 && rowAt(parent).depth >= depth) parent--;
      return rowAt(parent).depth < depth ? parent : index;
    }
  }
}
