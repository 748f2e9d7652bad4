import type { ByteSet } from './byte-set.ts';

// A parsed pattern. Flags are already applied: a caseless letter is a set of two bytes, and a
// possessive repeat is an atomic group around a plain one.

export type Anchor =
  | 'start'
  | 'end'
  | 'endOfLastLine'
  | 'lineStart'
  | 'lineEnd'
  | 'wordEdge'
  | 'noWordEdge'
  | 'searchStart';

export interface Repeat {
  type: 'repeat';
  body: PatternNode;
  min: number;
  max: number;
  lazy: boolean;
}

export interface Look {
  type: 'look';
  body: PatternNode;
  behind: boolean;
  negated: boolean;
}

export type PatternNode =
  | { type: 'set'; set: ByteSet }
  | { type: 'sequence'; items: PatternNode[] }
  | { type: 'choice'; items: PatternNode[] }
  | { type: 'capture'; body: PatternNode; group: number }
  | { type: 'atomic'; body: PatternNode }
  | Repeat
  | Look
  /** Opens each alternative of a lookbehind, which is then matched forward. */
  | { type: 'stepBack'; distance: number }
  | { type: 'anchor'; at: Anchor }
  /** `\K` */
  | { type: 'keep' }
  /** A name can stand for several groups; the first one that is set counts. */
  | { type: 'backreference'; groups: number[]; caseless: boolean }
  | { type: 'call'; groups: number[] }
  | { type: 'condition'; test: Look | number[]; yes: PatternNode; no: PatternNode };

export interface Pattern {
  /** What each group holds. Group 0 is the whole pattern. */
  groups: PatternNode[];
}

/** Where a pattern matched. `groups` starts at group 1 and ends at the last one that took part. */
export interface Match {
  /** Where the search began. */
  from: number;
  start: number;
  end: number;
  groups: string[];
}

export const EMPTY: PatternNode = { type: 'sequence', items: [] };

/** Whether a node might match without taking a byte. */
export function mayBeEmpty(node: PatternNode): boolean {
  switch (node.type) {
    case 'set':
      return false;
    case 'sequence':
      return node.items.every(mayBeEmpty);
    case 'choice':
      return node.items.some(mayBeEmpty);
    case 'capture':
    case 'atomic':
      return mayBeEmpty(node.body);
    case 'repeat':
      return node.min === 0 || mayBeEmpty(node.body);
    default:
      return true;
  }
}

/** The number of bytes that a node always takes, or NaN when that varies. */
export function fixedWidth(node: PatternNode): number {
  switch (node.type) {
    case 'set':
      return 1;
    case 'sequence':
      return node.items.reduce((sum, item) => sum + fixedWidth(item), 0);
    case 'choice':
      return commonWidth(node.items);
    case 'condition':
      return commonWidth([node.yes, node.no]);
    case 'capture':
    case 'atomic':
      return fixedWidth(node.body);
    case 'repeat':
      if (node.body.type === 'look') return 0;
      return node.min === node.max ? node.min * fixedWidth(node.body) : NaN;
    case 'backreference':
    case 'call':
      return NaN;
    default:
      return 0;
  }
}

function commonWidth(nodes: PatternNode[]): number {
  return nodes.map(fixedWidth).reduce((first, width) => (width === first ? first : NaN));
}

/** About the bytes that PCRE2 compiles a node to. It copies a group for each counted repeat. */
export function compiledSize(node: PatternNode): number {
  switch (node.type) {
    case 'sequence':
    case 'choice':
      return node.items.reduce((sum, item) => sum + compiledSize(item), 0);
    case 'condition':
      return 6 + compiledSize(node.yes) + compiledSize(node.no);
    case 'capture':
    case 'atomic':
    case 'look':
      return 8 + compiledSize(node.body);
    case 'repeat': {
      const copies = node.max === Infinity ? node.min : node.max;
      return node.body.type === 'set' ? 4 : Math.max(copies, 1) * compiledSize(node.body);
    }
    default:
      return 2;
  }
}
