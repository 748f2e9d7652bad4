// Decides where a run stops: before each statement, each chosen branch and each turn of a loop, and
// between the methods of a chain.
import type { SourceRange } from '../../language/errors.ts';
import type { Link, Node, NodeOf } from '../../language/syntax/ast.ts';

type Part = Node | Link;

const LITERALS = ['nil', 'bool', 'int', 'float', 'string', 'regex'];

function ungrouped(node: Node | null): Node | null {
  return node?.kind === 'group' ? ungrouped(node.inner) : node;
}

function isLink(part: Part): part is Link {
  return ['property', 'method', 'index', 'slice'].includes(part.kind);
}

function isStatement(part: Part, outer: Part | undefined): boolean {
  switch (outer?.kind) {
    case undefined:
    case 'block':
      return true;
    case 'if':
    case 'ternary':
      return part !== ungrouped(outer.condition);
    case 'for':
      return part === ungrouped(outer.body);
    default:
      return false;
  }
}

/** What runs first in a statement. Its branches or its body have stops of their own. */
function headOf(part: Part): SourceRange {
  if (part.kind === 'if' || part.kind === 'ternary') return part.condition;
  return part.kind === 'for' ? { start: part.start, end: part.iterable.end + 1 } : part;
}

/** One node or link of the code, and what the recorder does there. */
export class Spot {
  readonly part: Part;
  readonly source: string;
  /** The fields below are set by `place`, when it first runs and so shows what it is inside of. */
  isPlaced = false;
  stopsBefore: SourceRange | null = null;
  stopsAfter: SourceRange | null = null;
  /** For the body of a loop: the variables that each turn sets. */
  loopNames: readonly string[] = [];
  /** Whether its value counts as the one just computed. A block only passes on that of its end. */
  showsValue = false;
  /** The code that gives its value. For a link that is the chain up to there. */
  range: SourceRange;
  private chain: NodeOf<'chain'> | null;

  constructor(part: Part, source: string) {
    this.part = this.range = part;
    this.source = source;
    this.chain = part.kind === 'chain' ? part : null;
  }

  /** `outer` is null at the top of a query or a closure. */
  place(outer: Spot | null): void {
    const { part } = this;
    const around = outer?.part;
    this.isPlaced = true;
    this.showsValue = !['block', 'if', 'for', 'closure'].includes(part.kind);
    if (isLink(part)) return this.placeLink(part, outer?.chain ?? null);
    if (!isStatement(part, around)) {
      // That `3` gave 3 tells nothing.
      if (LITERALS.includes(part.kind) && around?.kind !== 'return') this.showsValue = false;
      return;
    }
    if (part.kind !== 'block') this.stopsBefore = headOf(part);
    if (around?.kind === 'for') this.loopNames = around.names.map((name) => name.text);
  }

  private placeLink(link: Link, chain: NodeOf<'chain'> | null): void {
    if (!chain) return;
    this.chain = chain;
    this.range = { start: chain.start, end: link.end };
    if (link.kind !== 'method') return;
    const rest = chain.links.filter(({ start }) => start >= link.end);
    const nextMethod = rest.find(({ kind }) => kind === 'method');
    if (nextMethod) this.stopsAfter = { start: rest[0].start, end: nextMethod.end };
  }
}
