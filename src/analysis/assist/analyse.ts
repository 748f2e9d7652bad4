import type { Tree } from '@lezer/common';
import type { Link, Node } from '../../language/syntax/ast.ts';
import { parser } from '../grammar/parser.ts';
import { readTree } from '../grammar/read-tree.ts';
import { type Code, infer } from '../inference/code.ts';
import type { Inference } from '../inference/infer.ts';
import { pathTo } from '../inference/paths.ts';

export interface Analysis {
  inference: Inference;
  /** The nodes and links around the cursor, outermost first. */
  path: (Node | Link)[];
  tree: Tree;
}

/** Reads code that may be half typed, by default only up to the cursor. */
export function analyse(code: Code, cursor: number, upTo = cursor): Analysis {
  const tree = code.tree ?? parser.parse(code.text);
  const statements = readTree(tree, code.text, cursor);
  return { inference: infer(code, statements, upTo), path: pathTo(statements, cursor), tree };
}
