import { quote } from '../language/quote.ts';
import type { Node } from '../language/syntax/ast.ts';
import { parse } from '../language/syntax/parser.ts';
import { walk } from '../language/syntax/walk.ts';
import type { Swap } from './chapters/lesson.ts';

function valueOf(node: Node): string | number | undefined {
  if (node.kind === 'int') return Number(node.value);
  return node.kind === 'float' || node.kind === 'string' ? node.value : undefined;
}

/** The same code for other inputs. A float stays a float. The code must be free of syntax errors. */
export function swapLiterals(code: string, swaps: Swap[]): string {
  const found: { node: Node; text: string }[] = [];
  for (const statement of parse(code).statements) {
    walk(statement, (node) => {
      const [, other] = swaps.find(([original]) => original === valueOf(node)) ?? [];
      if (other === undefined) return;
      const number = node.kind === 'float' ? `${other}.0` : `${other}`;
      found.push({ node, text: typeof other === 'string' ? quote(other) : number });
    });
  }
  return found.reduceRight(
    (rest, { node, text }) => rest.slice(0, node.start) + text + rest.slice(node.end),
    code,
  );
}
